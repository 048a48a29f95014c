spec_file: ''
effort: 1.0
seed: 1
out: build
jobs: -1
fresh: false
scheduler: ''
