# An open shop whose fillers at the two ends are jobs of their own. It is right only for m >= 3.
objective: lmax
shop: open
threshold: 0
assume: [m >= 3, { for: j = 1..n, claim: x(j) >= 2 }]
let:
  R(i): 9 + i*B + 2*(i - 1)
  D: R(m) + 4 + max(0, 3 - m)
jobs:
  - { id: Head, p: [9], due: 9 }
  - { id: F, for: i = 1..m-1, p: [2], release: R(m - i), due: R(m - i) + 2 }
  - { id: Tail, p: [4], release: R(m), due: R(m) + 4 }
  - { id: X, for: j = 1..n, p: [x(j), 0], due: D }
