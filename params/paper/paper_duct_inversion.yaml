seeds: 20
evaluations: 7200
profile_file: ''
seed: 1
out: build
jobs: -1
fresh: false
scheduler: ''
