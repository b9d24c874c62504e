# The items cost the same in any order. F is heavy enough to start at its release date, and any wait for it costs more.
source: subset-sum
problem: 1 | r_j | ΣwC
objective: total-completion
assume: [B < A]
threshold: (A^2 + sum(j, 1, n, x(j)^2))/2 + (A - B) + 2*(B + 1)
let:
  A: sum(j, 1, n, x(j))
jobs:
  - { id: X, for: j = 1..n, item: j, p: x(j), weight: x(j) }
  - { id: F, p: 1, release: B, weight: 2 }
