# Doctoral thesis on modified and hybrid cuckoo search for linear arrays, chapter 6 and Table 3.1.
# Attributed to K. N. Abdul Rani; the title page is missing.
#
# Tolerances: one unit of the last printed digit. "Outperforms" is read as winning significantly in
# most of our ten cases.

designs:
  specification:  # Table 3.1: average SLL from, to (dB); null (dB); directivity (dB); HPBW (°)
    uniform: {10: [-35, -15, -35, 6, 12], 20: [-35, -15, -35, 6, 8], 30: [-35, -15, -35, 6, 4]}
    chebyshev: {10: [-40, -25, -40, 7, 14], 20: [-40, -30, -40, 7, 7], 30: [-40, -30, -40, 7, 5]}

claims:
  - {id: highest, source: Table 6.1, what: highest side lobe, unit: dB, tolerance: 0.01,
     values: {10 MCS: -14.50, 10 MCSPSO: -9.59, 10 CLPSO: -19.07, 20 MCS: -13.67, 20 MCSPSO: -13.15, 20 MCSPSOSPEA: -13.86}}
  - {id: lowest, source: Table 6.1, what: lowest side lobe, unit: dB,
     values: {10 MCS: -23.84, 10 MCSPSO: -29.67, 10 CLPSO: -19.07, 20 MCS: -26, 20 MCSPSO: -26, 20 MCSPSOSPEA: -25.94},
     tolerance: {10 MCS: 0.01, 10 MCSPSO: 0.01, 10 CLPSO: 0.01, 20 MCS: 1, 20 MCSPSO: 1, 20 MCSPSOSPEA: 0.01}}
  - {id: hpbw, source: Table 6.1, what: half-power beamwidth, unit: °,
     values: {10 MCS: 10.9, 10 MCSPSO: 8.3, 10 CLPSO: 11.5, 20 MCS: 5.27, 20 MCSPSO: 4, 20 MCSPSOSPEA: 3.79},
     tolerance: {10 MCS: 0.1, 10 MCSPSO: 0.1, 10 CLPSO: 0.1, 20 MCS: 0.01, 20 MCSPSO: 1, 20 MCSPSOSPEA: 0.01}}
  - {id: depth, source: Table 6.1, what: deepest level at a prescribed null, unit: dB,
     values: {10 MCS: -82.42, 10 MCSPSO: -85.76, 20 MCS: -48, 20 MCSPSO: -70.65, 20 MCSPSOSPEA: -57},
     tolerance: {10 MCS: 0.01, 10 MCSPSO: 0.01, 20 MCS: 1, 20 MCSPSO: 0.01, 20 MCSPSOSPEA: 1}}
  - {id: unprinted, source: Table 6.1, what: highest side lobe (and the rest of the row), unit: dB, missing: the thesis prints no such design,
     values: {10 MCSPSOSPEA: -12.09, 10 Chebyshev MCS: -21.61, 10 Chebyshev MCSPSO: -19.89, 10 Chebyshev MCSPSOSPEA: -24.12}}
  - {id: quoted, source: Table 6.1, what: highest side lobe (and the rest of the row), unit: dB, missing: quoted from another paper without its design,
     values: {10 BBCA: -14, 10 PSO: -18, 10 Chebyshev PS: -23, 20 GA: -15, 20 RGA: -15, 20 PSO: -22.5, 20 FA Zaman: -23,
              20 FA Kaur: -13, 20 TM: -12.5, 20 SADE: -12.5, 20 FA Basu: -15.57, 20 ABC: -15.56}}
  - {id: specification, source: Table 3.1, what: share of the proposed algorithms' winning designs that meet it, bound: at least,
     values: {average SLL: 1, null depth: 1, directivity: 1, HPBW: 1}}
  - {id: wins, source: Sections 6.2-6.3, what: share of cases won, check: rerun, bound: at least,
     values: {MCS vs CS: 0.6, MCSPSO vs MCS: 0.6, MCSGA vs MCS: 0.6, MCSPSO vs CS: 0.6, MCSPSO vs GAPSO: 0.6}}
  - {id: helps, source: Section 6.2, what: chance that a run with it beats a run of plain CS, check: rerun, bound: at least,
     values: {roulette: 0.5, w: 0.5, pa: 0.5}}
