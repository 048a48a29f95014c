# Y.-F. Cheng et al., "Thinning and weighting of planar/conformal arrays considering mutual coupling
# effects", International Journal of Antennas and Propagation, 2016.
#
# The paper's patterns came from HFSS and are not available. Its accuracy is put here as bounds:
# the largest gap between superposition and the full solution in its Tables 2 and 3.

designs:  # Tables 4 and 5: amplitudes, the printed bit string, the beam in degrees
  LA-I:
    amplitudes: [0.6557, 0, 0.9034, 0, 0, 0.9013, 0, 0.6198, 0.3560, 0.8782, 0.7728, 0.7587, 0.6465, 0.7774, 0.7279, 0.4993, 0.6422, 0.7209, 0.7060, 0.6418, 0.6128, 0.5683, 0, 0.7931, 0, 0.7181, 0.5719, 0, 0.6057, 0, 0.4705, 0.3474, 0, 0, 0.2860]
    bits: "10100101111111111111110101101011001"
    beam: 0
  LA-II:
    amplitudes: [0.0309, 0, 0, 0, 0, 0, 0, 0.4502, 0.4853, 0.5708, 0.5629, 0.5615, 0.5163, 0.5429, 0.4734, 0.6313, 0.7057, 0.8532, 0.6045, 0.8745, 0.9327, 0.7237, 0.3547, 0.8635, 0.8186, 0.6485, 0.6532, 0.2986, 0, 0.6638, 0, 0.3997, 0, 0, 0.0704]
    bits: "10000001111111111111111111110101001"
    beam: 20
  LA-III:
    amplitudes: [0.1427, 0, 0, 0, 0, 0, 0, 0.4617, 0, 0, 0.6078, 0, 0.6175, 0, 0.7166, 0.6608, 0.7299, 0.6138, 0.9983, 0.7057, 0.6652, 0.5778, 0.9595, 0, 0.5271, 0.3010, 0, 0.3281, 0, 0, 0, 0, 0, 0, 0.0866]
    bits: "10000001001010111111111011010000001"
    beam: 0
  CA-I:
    amplitudes: [0.1109, 0, 0, 0.5941, 0, 0.6512, 0.5550, 0.6988, 0.8119, 0.9018, 0.9985, 0.8641, 0.8679, 0.8093, 0.8622, 0.6207, 0.7001, 0.2151, 0, 0, 0, 0.2075]
    bits: "10010111111111111110001"
    beam: 0
  CA-II:
    amplitudes: [0.1327, 0, 0, 0, 0.1096, 0.4232, 0.3588, 0.6688, 0.7460, 0.9572, 0.9495, 0.9739, 0.9191, 0.6871, 0.5961, 0.4178, 0.3381, 0, 0.1015, 0, 0, 0.0625]
    bits: "10001111111111111101001"
    beam: 0

claims:
  - {id: table1, source: Table 1, what: patterns to extract, values: {1 × 7: 80, 1 × 5: 24, 1 × 3: 8}}
  - {id: flat, source: Table 2, what: "flat row, median gap between superposition and the full solution", check: rerun, bound: at most,
     values: {gain: 0.16, HPBW: 0.03, side-lobe level: 0.66}, unit: {gain: dB, HPBW: °, side-lobe level: dB}}
  - {id: curved, source: Table 3, what: "curved row, median gap between superposition and the full solution", check: rerun, bound: at most,
     values: {gain: 0.18, HPBW: 0.07, side-lobe level: 0.65}, unit: {gain: dB, HPBW: °, side-lobe level: dB}}
  - {id: classical, source: Table 2, what: "median error in side-lobe level of pattern multiplication, over superposition's", check: rerun, bound: at least, value: 1}
  - {id: hfss, source: Tables 2-3, what: "the gains, beamwidths, levels and run times", missing: they need the paper's patch in HFSS; and the four layouts are only drawn}
  - {id: printed, source: Tables 4-5, what: side-lobe level of the printed design, unit: dB, missing: it depends on the paper's HFSS patterns; section 3 gives it for four stand-ins,
     values: {LA-I: -20, LA-II: -20, LA-III: -20, CA-I: -20, CA-II: -25}}
  - {id: elements, source: Tables 4-5, what: elements left, values: {LA-I: 25, LA-II: 25, LA-III: 20, CA-I: 16, CA-II: 16}}
  - {id: bits, source: Tables 4-5, what: length of the bit string less the count of amplitudes, values: {LA-I: 0, LA-II: 0, LA-III: 0, CA-I: 0, CA-II: 0}}
  - {id: phase_step, source: Section 4.2, what: phase step for 20°, unit: °, value: 57.1926, tolerance: 0.62}  # the spacing has two decimals
  - {id: rerun, source: Figs. 7-8, what: "side-lobe level of the best run, by the full solution", unit: dB, check: rerun, tolerance: 0.5, better: lower,
     values: {LA-I: -20, LA-II: -20, LA-III: -20, CA-I: -20, CA-II: -25}}
