# The jobs G fill two further machines.
objective: late-jobs
machines: m + 2
threshold: 2
jobs:
  - { id: X, for: j = 1..n, p: x(j), release: 4, due: B + 4, weight: x(j) + 2 }
  - { id: G, for: i = 1..2, p: B, release: 4, due: B + 4, weight: 3 }
