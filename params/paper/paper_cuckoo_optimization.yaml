seeds: 20
population: 40
evaluations: 80000
seed: 1
out: build
jobs: -1
fresh: false
scheduler: ''
