# Each filler takes a machine to itself, and two machines are left for the halves.
source: partition
problem: P || Cmax
objective: cmax
machines: K + 2
threshold: B
let:
  K: 3
jobs:
  - { id: F, count: K, p: B }
  - { id: X, for: j = 1..n, item: j, p: x(j) }
