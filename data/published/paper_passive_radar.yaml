# C. Li et al., "A novel blind source separation algorithm and performance analysis of weak signal
# against strong interference in passive radar system", International Journal of Antennas and
# Propagation, 2016.
#
# Its results are curves, with no number in the text. So the claims are its statements, as bounds:
# "very similar" is a correlation of 0.9, and "better" an effect size of 0.56, the least that Vargha
# and Delaney call small. 0.35 is the top of Fig. 11's axis.

claims:
  - {id: falls, source: Fig. 11, what: share of steps in which the median error falls as the jammer grows, check: rerun, bound: at least, value: 1}
  - {id: error, source: Fig. 11, what: median error of the channel at 20 dB, check: rerun, bound: at most, value: 0.35}
  - {id: cancelled, source: Fig. 10, what: "the jammer's power after cancelling, over a weak source's", unit: dB, check: rerun, bound: at most, value: 0}
  - {id: similar, source: Fig. 12, what: lowest median correlation of the paper's method, check: rerun, bound: at least, value: 0.9}
  - {id: better, source: Fig. 13, what: chance that a k-means start beats a random one, check: rerun, bound: at least, value: 0.56}
  - {id: curves, source: Figs. 11 and 13, what: the values on the curves, missing: they are drawn for one unprinted mixing matrix}
