# Doctoral thesis on modified and hybrid cuckoo search for linear arrays, chapter 2, which quotes
# Keizer (2009), Alexopoulos (2006), Gomez and Covarrubias (2009), Goswami and Mandal (2012) and
# Goudos et al. (2010). Attributed to K. N. Abdul Rani; the title page is missing.
#
# Tolerances: one unit of the last printed digit; 0.5 dB on a rerun's level.

designs:
  rga: {amplitudes: [0.84511, 0.6556, 0.8444, 0.71671, 0.47139, 0.40992], spacing: 1.1601}  # half-wavelengths
  clpso: [0.443, 1.422, 2.416, 3.670, 5.117]  # half-wavelengths

claims:
  - {id: fourier.sll, source: Fig. 2.7, what: "80 elements, side-lobe level", unit: dB, check: rerun, tolerance: 0.5, better: lower, values: {sum: -45, difference: -45}}
  - {id: fourier.iterations, source: Fig. 2.8, what: "80 elements, sum pattern, side-lobe level after 50 iterations", unit: dB, check: rerun, tolerance: 0.5, value: -45, better: lower}
  - {id: chebyshev.amplitude, source: Fig. 2.10, what: amplitude over the edge's, tolerance: 0.0001,
     values: {"3 elements, centre": 1.0390, "4 elements, centre": 0.8794, "5 elements, centre": 3.1397, "5 elements, next": 2.4123, "6 elements, centre": 3.3828, "6 elements, next": 2.3129}}
  - {id: chebyshev.sll, source: Figs. 2.11-2.14, what: side-lobe level, unit: dB, tolerance: 0.01, values: {"10": -10, "11": -10, "17": -13, "20": -13}}
  - {id: legendre.uniform, source: Fig. 2.15, what: "17 uniform elements, side-lobe level", unit: dB, value: -13.89, tolerance: 0.01}
  - {id: legendre.sll, source: Fig. 2.15, what: "17 unequally spaced elements, side-lobe level", unit: dB, check: rerun, value: -20.13, tolerance: 0.5, better: lower}
  - {id: legendre.widening, source: Fig. 2.15, what: widening of the half-power beam, unit: °, check: rerun, value: 0.18, tolerance: 0.1, better: lower}
  - {id: legendre.steering, source: Figs. 2.16-2.17, what: gains within the steering ranges of 12.29° and 15.80°, missing: "neither the positions nor the rule by which the broadening factor sets them is given"}
  - {id: rga.uniform_sll, source: Fig. 2.18, what: "12 uniform elements, side-lobe level", unit: dB, value: -13.06, tolerance: 0.01}
  - {id: rga.uniform_fnbw, source: Fig. 2.18, what: "12 uniform elements, first-null beamwidth", unit: °, value: 19.10, tolerance: 0.01}
  - {id: rga.depth, source: Fig. 2.18, what: level at 60°, unit: dB, tolerance: 0.01, values: {uniform: -51.90, printed: -79.54}}
  - {id: rga.rerun, source: Fig. 2.18, what: level at 60° of the median run, unit: dB, check: rerun, value: -79.54, tolerance: 0.5, better: lower}
  - {id: clpso.sll, source: Fig. 2.20, what: "10 positions, side-lobe level", unit: dB, value: -19.07, tolerance: 0.03}  # three decimals on the positions can move it that far
  - {id: clpso.rerun, source: Fig. 2.20, what: "10 positions, best CLPSO run", unit: dB, check: rerun, value: -19.07, tolerance: 0.5, better: lower}
  - {id: clpso.ranking, source: Fig. 2.19, what: "CLPSO's median level less its best rival's", unit: dB, check: rerun, value: 0, tolerance: 0.01, bound: at most}
  - {id: weighted_sum, source: Fig. 2.22, what: share of weighted sums that end inside a non-convex front, check: rerun, value: 0, tolerance: 0.01}
