# S. López-Ruiz et al., "Optimization of a conical corrugated antenna using multiobjective heuristics
# for radio-astronomy applications", International Journal of Antennas and Propagation, 2016.
#
# The drawings that define the variables are lost from our copy, and the frequencies are not listed.
# So a level gets 1 dB, the asymmetry 0.5 dB, a slope 15 mm/GHz, the phase centre 10% and a share of
# Table 4 fifteen points.

designs:  # Table 5, in mm: r1, l_tran, r2, d_imp, ti, bi, r3, d0, tf, bf, lp, a, a1 to a5
  NSGA-II: [32.4, 0, 32.4, 18.9, 9, 1.7, 67.4, 17.2, 3.4, 7.3, 545.7, 219.3, 47.9, 100, 138.1, 163.2, 185.5]
  NSPSO: [35.7, 0, 35.7, 18, 9.1, 2.7, 80.1, 16.5, 3.6, 8.2, 649, 273, 40, 80.3, 120, 150, 187]

claims:
  # Table 5's rows f(4) and f(5) are exchanged here: as printed, both horns break Table 3's limit
  # on f(5) more than twenty times over.
  - {id: table5.NSGA-II, source: Table 5, what: "NSGA-II's horn, objective", values: {taper: 0, cross-polar: 0, reflection: 0, phase centre: 60.18, symmetry: 1.7},
     tolerance: {taper: 1, cross-polar: 1, reflection: 1, phase centre: 15, symmetry: 0.5}}
  - {id: table5.NSPSO, source: Table 5, what: "NSPSO's horn, objective", values: {taper: 4, cross-polar: 0.5, reflection: 0, phase centre: 74, symmetry: 0},
     tolerance: {taper: 1, cross-polar: 1, reflection: 1, phase centre: 15, symmetry: 0.5}}
  - {id: constraint, source: Tables 2 and 5, what: "r2 - r1, which must be positive", unit: mm, bound: at least, values: {NSGA-II: 0.1, NSPSO: 0.1}}
  - {id: return_loss, source: Abstract, what: the built horn's worst S11, unit: dB, bound: at most, value: -20}
  - {id: cross, source: Section 4.1, what: the built horn's worst cross-polar level, unit: dB, bound: at most, value: -20}
  - {id: taper, source: Fig. 7, what: the built horn's greatest departure from a taper of 12.5 dB, unit: dB, bound: at most, value: 1.5}
  - {id: centre, source: Fig. 11, what: the built horn's phase centre at 8.8 GHz, unit: mm, value: 660, tolerance: 66}
  - {id: table4, source: Table 4, what: share of solutions with a membership of 0.75 or more, unit: "%", check: rerun, tolerance: 15, values: {NSGA-II: 35, NSPSO: 9}}
  - {id: winner, source: Section 4, what: chance that an NSGA-II front has the larger hypervolume, check: rerun, bound: at least, value: 0.56}
  - {id: efficiency, source: Fig. 12, what: least aperture efficiency, unit: "%", value: 84, missing: the shaped reflectors are not given}
  - {id: measured, source: Figs. 8-11, what: the measured curves, missing: they are drawn and not printed}
