# flow-shop on other machines, with scaled sizes, a shorter frame given by a count, and no operations of length 0.
objective: cmax
zero-operations: skip
threshold: m*T + 7
let:
  T: 2*B + 7
jobs:
  - { id: Z, p: [0, T, 7, 0] }
  - { id: J, for: j = 1..n, p: [0, 0, 2*x(j), 0] }
  - { id: Mid, count: m - 1, p: [0, T, 7, T] }
  - { id: A, p: [0, 0, 7, T] }
