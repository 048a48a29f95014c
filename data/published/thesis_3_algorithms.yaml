# Doctoral thesis on modified and hybrid cuckoo search for linear arrays, chapter 3.
# Attributed to K. N. Abdul Rani; the title page is missing.
#
# The chapter prints formulas, not results; its Table 3.1 is judged with chapter 6. The tolerances
# are about three standard errors of 200,000 draws.

claims:
  - {id: stable, source: Eqs. 3.8-3.10, what: largest gap to the stable law's distribution function, tolerance: 0.005, check: rerun,
     values: {eq. 3.8: 0, eq. 3.9: 0, eq. 3.10 as printed: 0, eq. 3.10 corrected: 0, steps of 1: 0}}
  - {id: tail, source: Eqs. 3.5-3.7, what: "Mantegna's share of steps beyond 10, over the stable law's, at α = 1.5", value: 1, tolerance: 0.1, check: rerun}
  - {id: sigma, source: Eq. 3.6, what: "standard deviation of the steps at the thesis's α = 2 (the Gaussian case, eq. 3.9)", value: 1.414, tolerance: 0.01, check: rerun}
  - {id: roulette, source: Section 3.3, what: the best nest's chance over the median nest's, value: 1, bound: at least, check: rerun}
  - {id: f3, source: Eq. 3.19, what: "f3 of a tapered array less f3 of a uniform one, if it is to favour even amplitudes", value: 0, bound: at least}
  - {id: spread, source: Eqs. 3.22-3.25, what: median distance to the true front without the spread term over that with it, value: 1, bound: at least, check: rerun}
