seeds: 20
evaluations: 60030
mantegna: mantegna
seed: 1
out: build
jobs: -1
fresh: false
scheduler: ''
