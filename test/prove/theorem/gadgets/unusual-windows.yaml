# Windows that use all the freedom of their theorem, and most of the formula language.
objective: total-tardiness
threshold: 0
let:
  A: sum(j, 1, n, x(j))
  C: 2*B + sum(k, 1, 3, ceil(k/3))
  H: mod(B, 2) + 1 + floor(B/m) + min(x(1), 1, 2^(1+1))
  R(i): 7 + i*C + (i-1)*H
jobs:
  - { id: X, for: j = 1..n, item: n+1-j, p: 2*x(n+1-j) + 1, release: 7, due: 7 + 2*A + 3*m + m*H }
  - { id: F, for: i = 1..m, p: H, release: R(i) - 1/m, deadline: R(i) + H + 1/2 }
