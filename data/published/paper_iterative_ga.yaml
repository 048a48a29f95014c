# S. Todnatee and C. Phongcharoenpanich, "Iterative GA optimization scheme for synthesis of radiation
# pattern of linear array antenna", International Journal of Antennas and Propagation, 2016.
#
# No design is printed, and each result is one run. A count of elements must be met exactly. A stage
# stops as soon as it passes its target, so a level gets 1 dB.

claims:
  - {id: elements, source: Table 2; Table 4, what: fewest elements in any run, check: rerun, better: lower, values: {complex: 14, real: 16, comparison: 18}}
  - {id: typical, source: Table 2; Table 4, what: elements in the median run, check: rerun, better: lower, tolerance: 1, values: {complex: 14, real: 16, comparison: 18}}
  - {id: level, source: Table 2; Table 4, what: level of the smallest array, unit: dB, check: rerun, better: lower, tolerance: 1, values: {complex: -20.0656, real: -20.6765, comparison: -14.5186}}
  - {id: generations, source: Table 2; Table 3, what: generations in the median run, check: rerun, better: lower, tolerance: 100, values: {complex: 323, real: 180, comparison: 137}}
  - {id: complex_helps, source: Section 5, what: "median elements with real weights less those with complex", check: rerun, value: 2, tolerance: 1}
  - {id: aperture, source: Table 4, what: aperture of the smallest array, unit: λ, check: rerun, value: 19.15, tolerance: 2}
  - {id: quoted, source: Tables 3-4, what: the columns of refs. 2 and 17, missing: "quoted without designs; the paper also gives two values for one aperture and for one level"}
  - {id: front, source: Figs. 7-8, what: "best level at a beamwidth of 2.7273°", unit: dB, check: rerun, better: lower, tolerance: 0.5, values: {GA: -17.45, NSGA-II: -17.41}}
