# R. D. de León et al., "Evolutionary algorithm geometry optimization of optical antennas",
# International Journal of Antennas and Propagation, 2016.
#
# The metal, the sizes and the outline are not printed. So only relative gains are rerun, and each
# gets ten points of per cent.

designs:
  peaks: [0.4, 0.93167]  # Fig. 8: the plain dipole, and the evolved one
  bands_thz: [[481, 520], [475.6, 524.4]]

claims:
  - {id: arithmetic.field, source: Section 3, what: the gain that the printed peaks imply, unit: "%", value: 33, tolerance: 0.5}
  - {id: arithmetic.difference, source: Section 3, what: the difference of the printed peaks, value: 0.536, tolerance: 0.0005}
  - {id: arithmetic.band, source: Section 3, what: the gain that the printed bands imply, unit: "%", value: 25, tolerance: 0.5}
  - {id: field, source: Fig. 8, what: "gain in gap field at 500 THz, by objective", unit: "%", check: rerun, tolerance: 10, better: higher, values: {loss: 33, gap field: 33}}
  - {id: band, source: Fig. 8, what: "gain in bandwidth, by objective", unit: "%", check: rerun, tolerance: 10, values: {loss: 25, gap field: 25}}
  - {id: widths, source: Fig. 8, what: bandwidth, unit: THz, missing: "it depends on the metal and the sizes, which are not given", values: {plain: 39, evolved: 48.7}}
  - {id: loss, source: Fig. 5, what: "the fall of the loss from 1.3e-7 to 8e-15", missing: the source and the region of the loss are not given}
  - {id: outline, source: Fig. 6, what: the evolved outline, missing: it is drawn and not printed}
