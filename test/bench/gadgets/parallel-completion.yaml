# With weights equal to times, a machine with the load L costs (L² + Σ x²)/2 in any order. Equal loads cost least.
source: partition
problem: P2 || ΣwC
objective: total-completion
machines: 2
threshold: B^2 + sum(j, 1, n, x(j)^2)/2
jobs:
  - { id: X, for: j = 1..n, item: j, p: x(j), weight: x(j) }
