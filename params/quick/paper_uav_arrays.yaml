seeds: 2
population: 40
generations: 25
seed: 1
out: build
jobs: -1
fresh: false
scheduler: ''
