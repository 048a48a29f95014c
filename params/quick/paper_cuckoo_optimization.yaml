seeds: 2
population: 40
evaluations: 2000
seed: 1
out: build
jobs: -1
fresh: false
scheduler: ''
