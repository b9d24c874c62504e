# An item visits M3 twice, and the long job passes through five machines by a formula.
source: partition
objective: cmax
threshold: 5*B
jobs:
  - id: X
    for: j = 1..n
    item: j
    operations: [{ for: k = 1..2, machine: 3, p: 2*(2 - k)*x(j) }]
  - id: L
    operations:
      - { for: k = 1..2, machine: k, p: B }
      - { machine: 3, p: B }
      - { for: k = 4..5, machine: k, p: B }
