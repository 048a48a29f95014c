seeds: 50
frames: 1000
seed: 1
out: build
jobs: -1
fresh: false
scheduler: ''
