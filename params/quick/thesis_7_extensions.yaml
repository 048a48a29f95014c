seeds: 2
evaluations: 600
seed: 1
out: build
jobs: -1
fresh: false
scheduler: ''
