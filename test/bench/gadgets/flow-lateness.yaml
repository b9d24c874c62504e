# M2 has no time to spare. A due date keeps F(i) behind at most i triples, and M1 keeps it behind at least i.
problem: F2 || Lmax
objective: lmax
threshold: 0
jobs:
  - { id: S, p: [0, B], due: B }
  - { id: F, for: i = 1..m, p: [2*B, B], due: (3*i + 1)*B }
  - { id: X, for: j = 1..n, item: j, p: [x(j), 2*x(j)], due: (3*m + 1)*B }
