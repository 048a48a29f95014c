seeds: 20
population: 200
generations: 1000
seed: 1
out: build
jobs: -1
fresh: false
scheduler: ''
