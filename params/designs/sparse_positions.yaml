# Every element at full power: only the positions shape the pattern. Global search, then polish.
array: {kind: linear, elements: 32}
vary: [position]
beam: {direction_deg: 90, max_fnbw_deg: 8.1}
nulls:
  - {at_deg: 99, depth_db: -60}
limits: {min_spacing: 0.25, max_aperture: 18}
seed: 1
