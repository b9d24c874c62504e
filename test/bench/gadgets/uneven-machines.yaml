# U, V and W are too long to share a machine. They leave B, A - B and no time for the items.
source: subset-sum
problem: P3 || Cmax
objective: cmax
machines: 3
assume: [B < A]
threshold: 2*A
let:
  A: sum(j, 1, n, x(j))
jobs:
  - { id: U, p: 2*A - B }
  - { id: V, p: A + B }
  - { id: W, p: 2*A }
  - { id: X, for: j = 1..n, item: j, p: x(j) }
