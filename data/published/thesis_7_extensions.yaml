# Doctoral thesis on modified and hybrid cuckoo search for linear arrays, chapter 7.
# Attributed to K. N. Abdul Rani; the title page is missing.
#
# The chapter prints no numbers. "Performs better" is read as in most cases.

claims:
  - {id: better, source: Section 7.1, what: share of the cases of chapters 5 and 6 in which it beats the plain algorithm, check: rerun, bound: at least,
     values: {MCS: 0.6, MCSPSO: 0.6, MCSSPEA: 0.6, MCSHCSPEA: 0.6, MCSPSOSPEA: 0.6}}
  - {id: suppresses, source: Section 7.1, what: "least lowering of the side-lobe level by MCSPSO, over the seven windows", unit: dB, check: rerun, bound: at least, value: 0}
  - {id: generic, source: Section 7.3, what: "lowering of the side-lobe level by MCSPSO", unit: dB, check: rerun, bound: at least,
     values: {planar: 0, circular: 0, cylindrical: 0, spherical: 0}}
  - {id: hardware, source: Section 7.1, what: the designs can be built, missing: no element model or prototype is given}
