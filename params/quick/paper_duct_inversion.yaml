seeds: 2
evaluations: 150
profile_file: ''
seed: 1
out: build
jobs: -1
fresh: false
scheduler: ''
