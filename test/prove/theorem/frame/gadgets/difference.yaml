# F or G is longer by the difference of the two sides. Which one depends on the instance.
source: subset-sum
problem: P2 || Cmax
objective: cmax
machines: 2
threshold: max(B, A - B) + 2*A
assume: [B <= A]
let:
  A: sum(j, 1, n, x(j))
jobs:
  - { id: X, for: j = 1..n, item: j, p: x(j) }
  - { id: F, p: 'max(A - 2*B, 2*B - A) + 2*A' }
  - { id: G, p: 2*A }
