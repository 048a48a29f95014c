# Low side lobes and two nulls from a row that has lost two elements. Solved as a cone programme.
array: {kind: linear, elements: 24, spacing: 0.5}
vary: [amplitude]
beam: {direction_deg: 90, max_fnbw_deg: 16}
nulls:
  - {at_deg: 60, depth_db: -60}
  - {from_deg: 120, to_deg: 130, depth_db: -50}
limits: {min_spacing: 0.25, max_aperture: 18}
failed: [7, 19]
seed: 1
