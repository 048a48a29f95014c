seeds: 2
evaluations: 1500
draws: 200000
seed: 1
out: build
jobs: -1
fresh: false
scheduler: ''
