# Doctoral thesis on modified and hybrid cuckoo search for linear arrays, chapter 1.
# Attributed to K. N. Abdul Rani; the title page is missing.
#
# The chapter prints no numbers. Each of its statements is put here as a bound.

claims:
  - {id: adaptive, source: Section 1.1, what: "least gain in SINR of an adaptive over a switched beam", unit: dB, value: 0, bound: at least, tolerance: 1.0e-9}
  - {id: widening, source: Section 1.3, what: least widening of a Chebyshev beam for 5 dB less side lobe, unit: °, value: 0, bound: at least}
  - {id: narrowest, source: Section 1.3, what: "Dolph's beamwidth less Taylor's at the same side-lobe level", unit: °, value: 0, bound: at most}
  - {id: saturation, source: Section 1.3, what: "gain in directivity from 2,000 to 4,000 elements at -20 dB (uniform: 3)", unit: dB, value: 1, bound: at most}
  - {id: schelkunoff, source: Section 1.2, what: highest level at a placed null, unit: dB, value: -100, bound: at most}
  - {id: shaping, source: Section 1.2, what: "root-mean-square error of a shaped beam, on a field of 1", bound: at most, values: {Fourier: 0.2, Woodward-Lawson: 0.2}}
