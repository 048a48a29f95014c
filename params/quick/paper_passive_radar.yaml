seeds: 3
frames: 20
seed: 1
out: build
jobs: -1
fresh: false
scheduler: ''
