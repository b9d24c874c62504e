# G is late in any schedule, and F is too heavy to be late. So the items on time must fill the time before F.
source: subset-sum
objective: late-jobs
threshold: 3*(A - B) + 5
let:
  A: sum(j, 1, n, x(j))
jobs:
  - { id: G, p: 2, due: 1, weight: 5 }
  - { id: F, p: 7, release: B, due: B + 7, weight: 3*A + 1 }
  - { id: X, for: j = 1..n, item: j, p: x(j), due: B + 7, weight: 3*x(j) }
