# Corollary 1 of Rudek (2012), with the mirrored jobs written out.
objective: cmax
threshold: D
let:
  N: m*B
  n: m*(N+3)
  M: (m+1)^2*(N+3)*B
  aE: 1/n
  V(i): 3*M*(i*(N+3)-1) + i*(N+3)*B - 3/4*B
  W(i): aE*((i-1)*N*(N+3) + sum(l, 1, N, l))
  D: sum(i, 1, m, W(i) + V(i))
jobs:
  - { id: E, for: i = 1..m, count: N, p: aE*(n+1-v), release: 'D - sum(l, 1, i-1, W(l) + V(l)) - W(i)' }
  - { id: X, for: j = 1..3*m, p: (M + x(j))*(n+1-v) }
