# U. Singh and M. Rattan, "Design of linear and circular antenna arrays using cuckoo optimization
# algorithm", accepted December 2013.
#
# Tolerances: a level gets 0.05 dB, since the paper's angular grid is not given; a -60 dB null gets
# 1 dB, which the fourth decimal of a position can move it by. A best of 20 runs gets 0.5 dB.

designs:
  linear28: [0.4719, 1.3622, 2.3091, 3.1064, 4.0688, 5.2663, 6.2660, 7.0839, 8.2914, 9.6443, 11.1218, 12.7414, 14.2912, 14.2445]  # Table 1, half-wavelengths
  linear32: [0.4328, 1.2397, 2.1242, 2.9799, 3.8806, 4.7725, 5.6434, 6.6828, 7.6270, 8.7630, 9.8809, 11.1204, 12.5260, 14.2445, 16.1763, 17.6054]  # Table 3
  circular:  # Table 6: arcs in wavelengths, and amplitudes
    8: [[0.3204, 0.6708, 0.1472, 0.7852, 0.5890, 0.8165, 0.8022, 0.3094], [0.7928, 0.1399, 0.4202, 0.8471, 0.8903, 0.4587, 0.8352, 0.1638]]
    10: [[0.3214, 0.9695, 0.3671, 0.9672, 0.3232, 0.3194, 0.9681, 0.3662, 0.9703, 0.3233], [0.5113, 0.2175, 0.4678, 0.4498, 0.7571, 0.7679, 0.5367, 0.5855, 0.5126, 0.6328]]
    12: [[0.2455, 0.8558, 0.6575, 0.6897, 0.8595, 0.3400, 0.1807, 0.8317, 0.6493, 0.7115, 0.8168, 0.2724], [0.9978, 0.6237, 0.5823, 0.7456, 0.9990, 0.9961, 0.5042, 0.6460, 0.6017, 0.6818, 0.9632, 0.7271]]

claims:
  - {id: table1.sll, source: Tables 1-2, what: "28 elements, side-lobe level", unit: dB, tolerance: 0.05, values: {as printed: -21.86, last entry mended: -21.86}}
  - {id: table1.nulls, source: Tables 1-2, what: "28 elements as printed, level", unit: dB, tolerance: 1, values: {120°: -60.08, 122.5°: -60.05, 125°: -60.10}}
  - {id: table2.rerun, source: Table 2, what: "28 elements, best of 20 runs", unit: dB, check: rerun, tolerance: 0.5, better: lower,
     values: {COA: -21.86, BBO: -17.13, CS: -15.30, DE: -18.05, FA: -18.16}}
  - {id: table2.quoted, source: Table 2, what: "28 elements, side-lobe level", unit: dB, missing: quoted from another paper without its design, values: {PSO: -13.22, CLPSO: -21.60}}
  - {id: table2.depths, source: Tables 2 and 4, what: "null depths of FA, BBO, CS and DE", missing: "their designs are not printed, and eq. 9 leaves any depth below -60 dB to chance"}
  - {id: table3.sll, source: Tables 3-4, what: "32 elements, side-lobe level", unit: dB, value: -23.81, tolerance: 0.05}
  - {id: table3.null, source: Tables 3-4, what: "32 elements, level at 99°", unit: dB, value: -79.85, tolerance: 1}
  - {id: table4.rerun, source: Table 4, what: "32 elements, best of 20 runs", unit: dB, check: rerun, tolerance: 0.5, better: lower,
     values: {COA: -23.81, BBO: -16.93, CS: -22.8, DE: -22.81, FA: -22.64}}
  - {id: table4.printed_elsewhere, source: Table 4, what: "32 elements, the designs that Khodier prints", unit: dB, tolerance: 0.05, values: {CS: -22.8, CLPSO: -22.73}}
  - {id: table4.quoted, source: Table 4, what: "32 elements, side-lobe level", unit: dB, missing: quoted from another paper without its design, values: {PSO: -18.80, CPSO: -23.17, ILPSO: -23.75}}
  - {id: rank, source: Figs. 3 and 5; Table 5, what: COA's rank among five by median cost, check: rerun,
     values: {28 elements: 1, 32 elements: 1, ring of 8: 1, ring of 10: 1, ring of 12: 1}}
  - {id: table5.sll, source: Tables 5-6, what: "ring, highest side lobe", unit: dB, tolerance: 0.05, values: {"8": -13.32, "10": -12.35, "12": -14.41}}
  - {id: table5.average, source: Tables 5-6, what: "ring, average side lobe", unit: dB, tolerance: 0.1, values: {"8": -22.60, "10": -19.77, "12": -18.2}}
  - {id: table5.circumference, source: Tables 5-6, what: "ring, circumference", unit: λ, tolerance: {"8": 0.01, "10": 0.0005, "12": 0.01}, values: {"8": 4.40, "10": 5.9075, "12": 7.11}}
  - {id: table5.directivity, source: Tables 5-6, what: "ring, directivity", unit: dBi, tolerance: 0.05, values: {"8": 14.57, "10": 15.02, "12": 14.60}}
  - {id: table5.coa, source: Table 5, what: "ring, highest side lobe of COA's best run", unit: dB, check: rerun, tolerance: 0.5, better: lower, values: {"8": -13.32, "10": -12.35, "12": -14.41}}
  - {id: table5.cs, source: Table 5, what: "ring, highest side lobe of CS's best run", unit: dB, check: rerun, tolerance: 0.5, better: lower, values: {"8": -10.31, "10": -10.6774, "12": -10.9227}}
  - {id: table5.quoted, source: Table 5, what: "the rows of GA, MIWO, HDLPSO, FA and BBO", missing: quoted from other papers without their designs}
