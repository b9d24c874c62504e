# With an odd total the pinned job has no room at all.
source: partition
problem: 1 | r_j, deadlines | Cmax
objective: cmax
threshold: A + 1
let:
  A: sum(j, 1, n, x(j))
jobs:
  - { id: F, p: 1, release: ceil(A/2), deadline: ceil((A + 1)/2) }
  - { id: X, for: j = 1..n, item: j, p: x(j) }
