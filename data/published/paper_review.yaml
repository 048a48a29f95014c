# S. K. Goudos et al., "Evolutionary algorithms applied to antennas and propagation: a review of
# state of the art", International Journal of Antennas and Propagation, 2016.
#
# A survey has few numbers of its own. Its statements are put here as bounds.

claims:
  - {id: constriction, source: Eq. 2, what: K for c1 = c2 = 2.05, value: 0.7298, tolerance: 0.0001}
  - {id: no_free_lunch, source: Section 1, what: different winners among our problems, check: rerun, bound: at least, value: 2}
  - {id: settings_work, source: Section 6, what: share of cases in which a recommended setting beats random search, check: rerun, bound: at least, value: 0.9}
  - {id: adaptation, source: Section 6, what: mean rank gained over DE/rand/1, check: rerun, bound: at least, values: {jDE: 0, SaDE: 0}}
  - {id: memetic, source: Section 6, what: mean rank gained by adding a local search to DE, check: rerun, bound: at least, value: 0}
  - {id: counts, source: Figs. 2-4, what: counts of papers, missing: they are searches of a closed database in 2016}
