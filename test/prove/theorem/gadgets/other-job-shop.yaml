# job-shop on other machines, with scaled sizes, half a unit of slack, and a long job that starts with a filler.
objective: cmax
machines: 7
threshold: m*(3*B + 6 + C) + 5 + 1/2
let:
  C: 4*B + 1
jobs:
  - id: Sizes
    for: q = 0..n-1
    operations: [{ machine: 7, p: 3*x(n-q) + 2 }, { machine: 3, p: x(n-q) }]
  - id: Long
    operations:
      - { machine: 7, p: 5 }
      - for: step = 0..2*m-1
        machine: 3 + 4*mod(step, 2)
        p: 'if(mod(step, 2) = 0, 3*B + 6, C)'
