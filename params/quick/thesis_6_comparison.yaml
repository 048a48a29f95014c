seeds: 4
evaluations: 1230
mantegna: mantegna
seed: 1
out: build
jobs: -1
fresh: false
scheduler: ''
