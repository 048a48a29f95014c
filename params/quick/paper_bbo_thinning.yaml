seeds: 2
population: 40
generations: 10
seed: 1
out: build
jobs: -1
fresh: false
scheduler: ''
