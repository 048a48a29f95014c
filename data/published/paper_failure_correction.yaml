# A paper in the Journal of Telecommunications and Information Technology on failure correction by
# cuckoo search; its authors and title are not established.
#
# No excitations are printed, so every number is a rerun. Each is one run's, with no spread:
# a level gets 0.5 dB and a VSWR 0.05. The damaged figures hang on an unprinted original, and get
# 1.5 dB, 5 dB in the null and 0.15.

claims:
  - {id: "36.original.sll", source: Table 1, what: "36, original, side-lobe level", unit: dB, check: rerun, value: -20.2776, tolerance: 0.5, better: lower}
  - {id: "36.original.vswr", source: Table 1, what: "36, original, VSWR", check: rerun, value: 1.3324, tolerance: 0.05, better: lower}
  - {id: "36.original.null", source: Table 1, what: "36, original, wide null", unit: dB, check: rerun, value: -51.2919, tolerance: 0.5, better: lower}
  - {id: "36.damaged.sll", source: Table 1, what: "36, damaged, side-lobe level", unit: dB, check: rerun, value: -16.8780, tolerance: 1.5}
  - {id: "36.damaged.vswr", source: Table 1, what: "36, damaged, VSWR", check: rerun, value: 1.7292, tolerance: 0.15}
  - {id: "36.damaged.null", source: Table 1, what: "36, damaged, wide null", unit: dB, check: rerun, value: -37.2187, tolerance: 5}
  - {id: "36.corrected.sll", source: Table 1, what: "36, corrected, side-lobe level", unit: dB, check: rerun, tolerance: 0.5, better: lower, values: {CS: -20.0643, PSO: -18.1440}}
  - {id: "36.corrected.vswr", source: Table 1, what: "36, corrected, VSWR", check: rerun, tolerance: 0.05, better: lower, values: {CS: 1.5863, PSO: 1.6350}}
  - {id: "36.corrected.null", source: Table 1, what: "36, corrected, wide null", unit: dB, check: rerun, tolerance: 0.5, better: lower, values: {CS: -50.1628, PSO: -49.9102}}
  - {id: "120.original.sll", source: Table 2, what: "120, original, side-lobe level", unit: dB, check: rerun, value: -23.005, tolerance: 0.5, better: lower}
  - {id: "120.original.vswr", source: Table 2, what: "120, original, VSWR", check: rerun, value: 1.4864, tolerance: 0.05, better: lower}
  - {id: "120.original.null", source: Table 2, what: "120, original, wide null", unit: dB, check: rerun, value: -50.059, tolerance: 0.5, better: lower}
  - {id: "120.damaged.sll", source: Table 2, what: "120, damaged, side-lobe level", unit: dB, check: rerun, value: -16.6057, tolerance: 1.5}
  - {id: "120.damaged.vswr", source: Table 2, what: "120, damaged, VSWR", check: rerun, value: 1.8966, tolerance: 0.15}
  - {id: "120.damaged.null", source: Table 2, what: "120, damaged, wide null", unit: dB, check: rerun, value: -47.4189, tolerance: 5}
  - {id: "120.corrected.sll", source: Table 2, what: "120, corrected, side-lobe level", unit: dB, check: rerun, tolerance: 0.5, better: lower, values: {CS: -23.0922, PSO: -22.9855}}
  - {id: "120.corrected.vswr", source: Table 2, what: "120, corrected, VSWR", check: rerun, tolerance: 0.05, better: lower, values: {CS: 1.5776, PSO: 1.6218}}
  - {id: "120.corrected.null", source: Table 2, what: "120, corrected, wide null", unit: dB, check: rerun, tolerance: 0.5, better: lower, values: {CS: -51.6059, PSO: -50.1379}}
  - {id: cs_wins, source: Figs. 5 and 9, what: chance that a CS run ends below a PSO run, check: rerun, bound: at least, values: {"36": 0.5, "120": 0.5}}
  - {id: excitations, source: Figs. 4 and 8, what: the corrected voltages, missing: they are drawn but not printed}
  - {id: times, source: Section 4.2, what: time of a CS run, unit: s, missing: the computer is not named; our own times are in the benchmarks, values: {"36": 2640, "120": 8197}}
