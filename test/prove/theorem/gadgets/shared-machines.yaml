# Each machine has one of the jobs G, since no two of them fit together, and room for a triple beside it.
objective: cmax
machines: m
threshold: 6*B + 3
jobs:
  - { id: G, count: m, p: 4*B }
  - { id: X, for: j = 1..n, p: 2*x(j) + 1 }
