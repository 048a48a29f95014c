seeds: 20
generations: 200
members_per_element: 5
seed: 1
out: build
jobs: -1
fresh: false
scheduler: ''
