# Which 60 of 100 patches to fit. Tabu search.
array: {kind: planar, elements: [10, 10], spacing: 0.5}
element: {kind: cosine, exponent: 1}
vary: [on_off]
beam: {direction_deg: 0, max_fnbw_deg: 34}
limits: {active_elements: 60}
seed: 1
