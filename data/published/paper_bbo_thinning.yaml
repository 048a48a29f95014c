# S. K. Goudos and J. N. Sahalos, "Design of large thinned arrays using different biogeography based
# optimization migration models", International Journal of Antennas and Propagation, 2016.
#
# No layout is printed, so every number is a rerun. A mean's tolerance is the paper's own standard
# deviation over its runs, and a best's or a worst's is twice that. A mean of zero gets 0.001, and
# a rank 1.

claims:
  - {id: table1.Linear, source: Table 1, what: "Linear, mean cost", check: rerun, better: lower,
     values: {sphere: 0, Rosenbrock: 50.592, Ackley: 0.133, Griewank: 0.744, Weierstrass: 0, Rastrigin: 0.012, stepped Rastrigin: 0.200, Schwefel: 3.934},
     tolerance: {sphere: 0.001, Rosenbrock: 26.042, Ackley: 0.084, Griewank: 0.295, Weierstrass: 0.001, Rastrigin: 0.033, stepped Rastrigin: 0.400, Schwefel: 2.437}}
  - {id: table1.Sinusoidal, source: Table 1, what: "Sinusoidal, mean cost", check: rerun, better: lower,
     values: {sphere: 0.861, Rosenbrock: 29.844, Ackley: 0.091, Griewank: 0.725, Weierstrass: 0, Rastrigin: 0.003, stepped Rastrigin: 0.003, Schwefel: 2.561},
     tolerance: {sphere: 0.552, Rosenbrock: 16.559, Ackley: 0.090, Griewank: 0.205, Weierstrass: 0.001, Rastrigin: 0.009, stepped Rastrigin: 0.010, Schwefel: 1.894}}
  - {id: table1.Model 7, source: Table 1, what: "Model 7, mean cost", check: rerun, better: lower,
     values: {sphere: 0.893, Rosenbrock: 42.243, Ackley: 0.201, Griewank: 0.673, Weierstrass: 0, Rastrigin: 0.018, stepped Rastrigin: 0, Schwefel: 4.144},
     tolerance: {sphere: 0.503, Rosenbrock: 23.893, Ackley: 0.092, Griewank: 0.142, Weierstrass: 0.001, Rastrigin: 0.023, stepped Rastrigin: 0.001, Schwefel: 3.704}}
  - {id: table1.Model 8, source: Table 1, what: "Model 8, mean cost", check: rerun, better: lower,
     values: {sphere: 0.767, Rosenbrock: 70.062, Ackley: 0.131, Griewank: 0.701, Weierstrass: 0, Rastrigin: 0.004, stepped Rastrigin: 0, Schwefel: 3.209},
     tolerance: {sphere: 0.898, Rosenbrock: 33.001, Ackley: 0.081, Griewank: 0.250, Weierstrass: 0.001, Rastrigin: 0.014, stepped Rastrigin: 0.001, Schwefel: 2.088}}
  - {id: table2, source: Table 2, what: mean rank on the test functions, check: rerun, tolerance: 1, values: {Linear: 2.94, Sinusoidal: 1.94, Model 7: 2.88, Model 8: 2.25}}
  - {id: table3.best, source: Table 3, what: "symmetric, best", unit: dB, check: rerun, better: lower,
     values: {Linear: -24.54, Sinusoidal: -24.67, Model 7: -24.67, Model 8: -24.44, VBPSO: -24.32, BPSO: -21.10, BHS: -24.10, ODE: -24.06, ACO: -24.20},
     tolerance: {Linear: 0.192, Sinusoidal: 0.292, Model 7: 0.220, Model 8: 0.486, VBPSO: 0.350, BPSO: 0.652, BHS: 0.862, ODE: 0.406, ACO: 0.168}}
  - {id: table3.worst, source: Table 3, what: "symmetric, worst", unit: dB, check: rerun, better: lower,
     values: {Linear: -24.24, Sinusoidal: -24.17, Model 7: -24.27, Model 8: -23.51, VBPSO: -23.67, BPSO: -19.88, BHS: -22.79, ODE: -23.30, ACO: -23.93},
     tolerance: {Linear: 0.192, Sinusoidal: 0.292, Model 7: 0.220, Model 8: 0.486, VBPSO: 0.350, BPSO: 0.652, BHS: 0.862, ODE: 0.406, ACO: 0.168}}
  - {id: table3.mean, source: Table 3, what: "symmetric, mean", unit: dB, check: rerun, better: lower,
     values: {Linear: -24.43, Sinusoidal: -24.41, Model 7: -24.43, Model 8: -24.11, VBPSO: -24.05, BPSO: -20.35, BHS: -23.61, ODE: -23.76, ACO: -24.06},
     tolerance: {Linear: 0.096, Sinusoidal: 0.146, Model 7: 0.110, Model 8: 0.243, VBPSO: 0.175, BPSO: 0.326, BHS: 0.431, ODE: 0.203, ACO: 0.084}}
  - {id: table4.best, source: Table 4, what: "symmetric, fixed ends, best", unit: dB, check: rerun, better: lower,
     values: {Linear: -24.45, Sinusoidal: -24.59, Model 7: -24.70, Model 8: -24.56, VBPSO: -24.41, BPSO: -21.50, BHS: -24.16, ODE: -24.30, ACO: -23.36},
     tolerance: {Linear: 0.224, Sinusoidal: 0.174, Model 7: 0.254, Model 8: 0.514, VBPSO: 0.282, BPSO: 0.562, BHS: 0.826, ODE: 0.462, ACO: 0.342}}
  - {id: table4.worst, source: Table 4, what: "symmetric, fixed ends, worst", unit: dB, check: rerun, better: lower,
     values: {Linear: -24.06, Sinusoidal: -24.30, Model 7: -24.27, Model 8: -23.64, VBPSO: -23.97, BPSO: -20.52, BHS: -22.90, ODE: -23.51, ACO: -22.76},
     tolerance: {Linear: 0.224, Sinusoidal: 0.174, Model 7: 0.254, Model 8: 0.514, VBPSO: 0.282, BPSO: 0.562, BHS: 0.826, ODE: 0.462, ACO: 0.342}}
  - {id: table4.mean, source: Table 4, what: "symmetric, fixed ends, mean", unit: dB, check: rerun, better: lower,
     values: {Linear: -24.32, Sinusoidal: -24.45, Model 7: -24.41, Model 8: -24.18, VBPSO: -24.22, BPSO: -20.95, BHS: -23.79, ODE: -23.91, ACO: -23.16},
     tolerance: {Linear: 0.112, Sinusoidal: 0.087, Model 7: 0.127, Model 8: 0.257, VBPSO: 0.141, BPSO: 0.281, BHS: 0.413, ODE: 0.231, ACO: 0.171}}
  - {id: table5.best, source: Table 5, what: "asymmetric, best", unit: dB, check: rerun, better: lower,
     values: {Linear: -26.03, Sinusoidal: -26.11, Model 7: -26.05, Model 8: -25.57, VBPSO: -24.98, BPSO: -20.83, BHS: -25.32, ODE: -24.88, ACO: -22.10},
     tolerance: {Linear: 0.238, Sinusoidal: 0.220, Model 7: 0.292, Model 8: 0.724, VBPSO: 0.936, BPSO: 0.456, BHS: 0.428, ODE: 0.848, ACO: 0.374}}
  - {id: table5.worst, source: Table 5, what: "asymmetric, worst", unit: dB, check: rerun, better: lower,
     values: {Linear: -25.65, Sinusoidal: -25.73, Model 7: -25.58, Model 8: -24.21, VBPSO: -23.49, BPSO: -19.98, BHS: -24.63, ODE: -23.51, ACO: -21.55},
     tolerance: {Linear: 0.238, Sinusoidal: 0.220, Model 7: 0.292, Model 8: 0.724, VBPSO: 0.936, BPSO: 0.456, BHS: 0.428, ODE: 0.848, ACO: 0.374}}
  - {id: table5.mean, source: Table 5, what: "asymmetric, mean", unit: dB, check: rerun, better: lower,
     values: {Linear: -25.83, Sinusoidal: -25.88, Model 7: -25.82, Model 8: -25.13, VBPSO: -24.36, BPSO: -20.32, BHS: -25.02, ODE: -24.19, ACO: -21.83},
     tolerance: {Linear: 0.119, Sinusoidal: 0.110, Model 7: 0.146, Model 8: 0.362, VBPSO: 0.468, BPSO: 0.228, BHS: 0.214, ODE: 0.424, ACO: 0.187}}
  - {id: table6.best, source: Table 6, what: "asymmetric, fixed ends, best", unit: dB, check: rerun, better: lower,
     values: {Linear: -25.97, Sinusoidal: -26.08, Model 7: -25.87, Model 8: -25.67, VBPSO: -24.90, BPSO: -20.80, BHS: -25.58, ODE: -24.92, ACO: -21.91},
     tolerance: {Linear: 0.226, Sinusoidal: 0.214, Model 7: 0.162, Model 8: 0.766, VBPSO: 1.316, BPSO: 0.552, BHS: 1.266, ODE: 1.044, ACO: 0.016}}
  - {id: table6.worst, source: Table 6, what: "asymmetric, fixed ends, worst", unit: dB, check: rerun, better: lower,
     values: {Linear: -25.58, Sinusoidal: -25.77, Model 7: -25.60, Model 8: -24.46, VBPSO: -22.54, BPSO: -19.87, BHS: -23.92, ODE: -23.44, ACO: -21.63},
     tolerance: {Linear: 0.226, Sinusoidal: 0.214, Model 7: 0.162, Model 8: 0.766, VBPSO: 1.316, BPSO: 0.552, BHS: 1.266, ODE: 1.044, ACO: 0.016}}
  - {id: table6.mean, source: Table 6, what: "asymmetric, fixed ends, mean", unit: dB, check: rerun, better: lower,
     values: {Linear: -25.78, Sinusoidal: -25.91, Model 7: -25.76, Model 8: -25.07, VBPSO: -23.92, BPSO: -20.21, BHS: -24.76, ODE: -24.26, ACO: -21.77},
     tolerance: {Linear: 0.113, Sinusoidal: 0.107, Model 7: 0.081, Model 8: 0.383, VBPSO: 0.658, BPSO: 0.276, BHS: 0.633, ODE: 0.522, ACO: 0.008}}
  - {id: table7.best, source: Table 7, what: "planar, best", unit: dB, check: rerun, better: lower,
     values: {Linear: -32.34, Sinusoidal: -33.85, Model 7: -33.44, Model 8: -32.30, VBPSO: -31.55, BPSO: -21.87, BHS: -31.96, ODE: -24.63, ACO: -25.19},
     tolerance: {Linear: 0.842, Sinusoidal: 2.152, Model 7: 1.420, Model 8: 1.798, VBPSO: 2.214, BPSO: 0.622, BHS: 2.580, ODE: 0.908, ACO: 0.692}}
  - {id: table7.worst, source: Table 7, what: "planar, worst", unit: dB, check: rerun, better: lower,
     values: {Linear: -30.80, Sinusoidal: -30.11, Model 7: -31.15, Model 8: -29.34, VBPSO: -28.44, BPSO: -20.89, BHS: -27.78, ODE: -22.90, ACO: -23.98},
     tolerance: {Linear: 0.842, Sinusoidal: 2.152, Model 7: 1.420, Model 8: 1.798, VBPSO: 2.214, BPSO: 0.622, BHS: 2.580, ODE: 0.908, ACO: 0.692}}
  - {id: table7.mean, source: Table 7, what: "planar, mean", unit: dB, check: rerun, better: lower,
     values: {Linear: -31.38, Sinusoidal: -32.13, Model 7: -32.27, Model 8: -30.55, VBPSO: -29.55, BPSO: -21.27, BHS: -29.84, ODE: -23.40, ACO: -24.58},
     tolerance: {Linear: 0.421, Sinusoidal: 1.076, Model 7: 0.710, Model 8: 0.899, VBPSO: 1.107, BPSO: 0.311, BHS: 1.290, ODE: 0.454, ACO: 0.346}}
  - {id: table9.best, source: Table 9, what: "100 elements, best", unit: dB, check: rerun, better: lower,
     values: {projection: -21.11, reflection: -21.02, reinitialization: -21.28, reinitialize all: -21.08, conservatism: -21.33},
     tolerance: {projection: 0.276, reflection: 0.286, reinitialization: 0.310, reinitialize all: 0.318, conservatism: 0.378}}
  - {id: table9.worst, source: Table 9, what: "100 elements, worst", unit: dB, check: rerun, better: lower,
     values: {projection: -20.50, reflection: -20.41, reinitialization: -20.49, reinitialize all: -20.41, conservatism: -20.38},
     tolerance: {projection: 0.276, reflection: 0.286, reinitialization: 0.310, reinitialize all: 0.318, conservatism: 0.378}}
  - {id: table9.mean, source: Table 9, what: "100 elements, mean", unit: dB, check: rerun, better: lower,
     values: {projection: -20.80, reflection: -20.77, reinitialization: -20.76, reinitialize all: -20.73, conservatism: -20.78},
     tolerance: {projection: 0.138, reflection: 0.143, reinitialization: 0.155, reinitialize all: 0.159, conservatism: 0.189}}
  - {id: table8, source: Table 8, what: mean rank on the arrays, check: rerun, tolerance: 1,
     values: {Linear: 2.1, Sinusoidal: 1.8, Model 7: 2.1, Model 8: 4.4, VBPSO: 5.8, BPSO: 8.8, BHS: 5.8, ODE: 6.6, ACO: 7.2}}
  - {id: fill, source: Figs. 2-10, what: share of elements on in the best design, unit: "%", check: rerun, tolerance: 3,
     values: {symmetric: 72, "symmetric, fixed ends": 72, asymmetric: 72, "asymmetric, fixed ends": 73, planar: 47.6}}
  - {id: hemisphere, source: Fig. 10, what: "the best planar design's side-lobe level, taken over the hemisphere", unit: dB, check: rerun, value: -33.85, tolerance: 2.152}
  - {id: griewank, source: Eq. 19, what: the function as printed at its stated minimum, value: 0}
