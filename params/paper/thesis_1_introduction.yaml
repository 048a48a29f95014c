elements: 16
scenes: 2000
interference_db: 30.0
seed: 1
out: build
jobs: -1
fresh: false
scheduler: ''
