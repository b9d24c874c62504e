# F cannot wait. It cuts M1 at B, and the items need M2 only to be free.
source: subset-sum
problem: F2 | r_j | Cmax
objective: cmax
threshold: A + 1
assume: [B <= A]
let:
  A: sum(j, 1, n, x(j))
jobs:
  - { id: X, for: j = 1..n, item: j, p: [x(j), 0] }
  - { id: F, p: [1, A - B], release: B }
