# Voltages for coupled half-wave dipoles, four of them failed, with every feed kept matched.
array: {kind: linear, elements: 36, spacing: 0.48}
coupling: {length: 0.5, radius: 1e-5, line_impedance: 50}
vary: [amplitude]
beam: {direction_deg: 90, max_fnbw_deg: 10}
nulls:
  - {from_deg: 36.87, to_deg: 41.41, depth_db: -50}
limits: {max_vswr: 1.5}
failed: [7, 19, 24, 31]
seed: 1
