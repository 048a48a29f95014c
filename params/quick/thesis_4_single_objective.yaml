seeds: 2
iteration_scale: 0.01
mantegna: mantegna
judged_search: stretched
seed: 1
out: build
jobs: 1  # these runs are over before workers could start
fresh: false
scheduler: ''
