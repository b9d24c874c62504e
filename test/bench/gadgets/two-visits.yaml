# L has no slack, and leaves m gaps of length B on M2. Each item must pass through M1 before it fills one.
problem: J2 || Cmax
objective: cmax
threshold: (2*m + 1)*B
jobs:
  - id: L
    operations:
      - { for: k = 1..2*m + 1, machine: '1 + mod(k, 2)', p: B }
  - id: X
    for: j = 1..n
    item: j
    operations: [{ machine: 1, p: x(j) }, { machine: 2, p: x(j) }]
