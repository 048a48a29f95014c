seeds: 20
evaluations: 15000
seed: 1
out: build
jobs: -1
fresh: false
scheduler: ''
