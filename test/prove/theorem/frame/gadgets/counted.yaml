# Each item first needs one unit of M1, and the frame waits for all n of them.
source: subset-sum
objective: cmax
threshold: n + A + 1
assume: [B <= A]
let:
  A: sum(j, 1, n, x(j))
jobs:
  - { id: X, for: j = 1..n, item: j, p: [1, x(j)] }
  - { id: Wait, operations: [{ machine: 2, p: n }], deadline: n }
  - { id: F, operations: [{ machine: 2, p: 1 }], release: n + B, deadline: n + B + 1 }
