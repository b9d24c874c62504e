# The mended gadget of docs/tutorial.md. It is right for S < 1.
let:
  S: 1 # how much earlier a filler may start
  R(i): i*(B+1) - 1
  D: m*B + m - 1
jobs:
  - id: F
    for: i = 1..m-1
    p: 1
    release: R(i) - S
    due: R(i) + 1
  - id: X
    for: j = 1..3*m
    item: j
    p: x(j)
    due: D
layout: [X, F]
