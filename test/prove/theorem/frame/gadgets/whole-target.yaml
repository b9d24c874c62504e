# F takes a positive time, and leaves no room for more than B, only because A and B are whole.
source: subset-sum
objective: cmax
threshold: A + P
assume: [B < A]
let:
  A: sum(j, 1, n, x(j))
  P: A - B - 1/2
jobs:
  - { id: X, for: j = 1..n, item: j, p: x(j) }
  - { id: F, p: P, release: floor(B + 1/2), deadline: ceil(B - 2/3) + P }
