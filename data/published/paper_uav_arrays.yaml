# J. Garza et al., "Design of UAVs-based 3D antenna arrays for a maximum performance in terms of
# directivity and SLL", International Journal of Antennas and Propagation, 2016.
#
# The regular formations are drawn, not printed, and the patch's size is not given: a level gets
# 0.1 dB and a directivity 0.2 dB. A rerun gets 0.5 dB.

claims:
  - {id: sll, source: Table 1, what: side-lobe level in the cut, unit: dB, tolerance: 0.1, values: {cubic: -0.24, linear: -2.74, circular: -0.46, planar: -0.47}}
  - {id: eq5, source: Table 1, what: "directivity by eq. 5", unit: dB, tolerance: 0.2, values: {cubic: 8.91, linear: 9.29, circular: 8.16, planar: 9.12}}
  - {id: directivity, source: Table 1, what: true directivity, unit: dBi, tolerance: 0.2, values: {cubic: 8.91, linear: 9.29, circular: 8.16, planar: 9.12}}
  - {id: rerun.sll, source: Table 1, what: side-lobe level in the cut of the median run's compromise, unit: dB, check: rerun, tolerance: 0.5, better: lower, values: {DEMO: -4.43, NSGA-II: -2.77}}
  - {id: rerun.eq5, source: Table 1, what: "directivity by eq. 5 of the median run's compromise", unit: dB, check: rerun, tolerance: 0.5, values: {DEMO: 9.31, NSGA-II: 8.92}}
  - {id: everywhere, source: Eq. 4, what: "DEMO's side-lobe level over every direction, as eq. 4 defines it", unit: dB, check: rerun, tolerance: 0.5, better: lower, value: -4.43}
  - {id: demo_wins, source: Fig. 3, what: chance that a DEMO front has more hypervolume than one of NSGA-II, check: rerun, bound: at least, value: 0.5}
  - {id: minutes, source: Section 4, what: time of a run, unit: min, missing: it belongs to the paper's computer and code; our own times are in the benchmarks, values: {DEMO: 455, NSGA-II: 411}}
