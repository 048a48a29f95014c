# A ring steered to 30°, with 5-bit phase shifters, limited attenuators and a quiet rear sector.
array: {kind: circular, elements: 16, spacing: 0.4}
vary: [amplitude, phase]
beam: {direction_deg: 30, max_fnbw_deg: 60}
side_lobes:
  mask:
    - {from_deg: -170, to_deg: -130, max_db: -25}
limits: {phase_bits: 5, max_dynamic_range_db: 15}
seed: 1
