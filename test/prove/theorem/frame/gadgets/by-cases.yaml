# Where B is past the total, the threshold is 0. So the gadget needs no assumption.
source: subset-sum
objective: cmax
threshold: if(B > A, 0, A + 1)
let:
  A: sum(j, 1, n, x(j))
jobs:
  - id: X
    for: j = 1..n
    item: j
    operations: [{ for: k = 1..2, machine: k, p: 'if(k = 2, 0, if(k > 3, 1, x(j)))' }]
  - id: F
    operations: [{ machine: 1, p: 'if(A = B, 1, if(2 <= 1, 7, 1))' }]
    release: B
    deadline: if(1 <= n, B + 1, 0)
