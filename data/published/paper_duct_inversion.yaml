# C. Yang et al., "Investigation on the inversion of the atmospheric duct using the artificial bee
# colony algorithm based on opposition-based learning", International Journal of Antennas and
# Propagation, 2016.
#
# Table 2 rests on one unprinted draw of noise and on the peaks of histograms, so it gets 0.5 dB.

designs:
  duct: [0.13, -2.5, 40, 20]

claims:
  - {id: table2.MIWO, source: Table 2, what: "MIWO, mean error of the coverage", unit: dB, check: rerun, tolerance: 0.5, better: lower, values: {0 dB: 2.22, 1 dB: 1.88, 2 dB: 3.54, 3 dB: 3.25}}
  - {id: table2.ABC, source: Table 2, what: "ABC, mean error of the coverage", unit: dB, check: rerun, tolerance: 0.5, better: lower, values: {0 dB: 1.64, 1 dB: 0.88, 2 dB: 1.84, 3 dB: 0.79}}
  - {id: table2.OGABC, source: Table 2, what: "OGABC, mean error of the coverage", unit: dB, check: rerun, tolerance: 0.5, better: lower, values: {0 dB: 0.09, 1 dB: 0.75, 2 dB: 1.05, 3 dB: 0.60}}
  - {id: cost_rank, source: Fig. 6, what: OGABC's rank of three by mean final cost, check: rerun, values: {0 dB: 1, 1 dB: 1, 2 dB: 1, 3 dB: 1}}
  - {id: spread_rank, source: Figs. 2-5, what: OGABC's rank of three by the spread of its answers, check: rerun, values: {0 dB: 1, 1 dB: 1, 2 dB: 1, 3 dB: 1}}
  - {id: measured, source: Figs. 8-9, what: the inversion of a measured profile, missing: the profile is drawn and not printed}
