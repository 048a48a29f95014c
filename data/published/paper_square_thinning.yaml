# E. Afacan, "Location optimization for square array antennas using differential evolution
# algorithm", International Journal of Antennas and Propagation, 2016.
#
# The layouts are drawn, not printed. Each level is the best of at least 250 runs and ours the best
# of 20, so it gets 0.5 dB.

designs:
  # Side, active elements, and the radius in (u, v) outside which we count side lobes. The paper
  # gives no radius; these are about where its levels put the edge of the main lobe.
  cases: [[6, 15, 0.5], [6, 21, 0.42], [8, 28, 0.33], [8, 36, 0.33], [12, 66, 0.23], [12, 78, 0.23], [16, 120, 0.17], [16, 136, 0.17]]

claims:
  - {id: level, source: Tables 2-3, what: peak side-lobe level, unit: dB, check: rerun, tolerance: 0.5, better: lower,
     values: {15 of 36: -14.40, 21 of 36: -16.28, 28 of 64: -17.64, 36 of 64: -18.35, 66 of 144: -19.49, 78 of 144: -20.55, 120 of 256: -20.08, 136 of 256: -21.08}}
  - {id: beats, source: Tables 2-3, what: DE's level against the difference sets' of its ref. 29, unit: dB, check: rerun, bound: at most,
     values: {15 of 36: -10.18, 21 of 36: -12.55, 28 of 64: -12.46, 36 of 64: -13.71, 66 of 144: -14.91, 78 of 144: -15.47, 120 of 256: -15.71, 136 of 256: -15.17}}
  - {id: quoted, source: Tables 2-3, what: "the levels of refs. 29-31, 33 and 36", missing: quoted from other papers without their layouts or main-lobe regions}
  - {id: layouts, source: Figs. 2-9, what: the eight layouts, missing: they are drawn and not printed}
