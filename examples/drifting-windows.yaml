# BROKEN ON PURPOSE: filler i starts at i*B, which forgets the time that the earlier fillers take.
#
#   tripart sweep --reduction examples/drifting-windows.yaml --m 1..3 --bound 3..20 --first
#
# Lesson: the figure in a proof usually shows two blocks, and with m = 2 this gadget is right. From m = 3 on,
# the middle windows are one unit short, and sizes that do have a partition no longer fit. A mistake in how
# a formula grows with i needs a first, a middle and a last block to show.
name: drifting-windows
title: Fillers at multiples of B (broken)
let:
  R(i): i*B # mend it with --set 'R(i)=i*(B+1)-1'
  D: m*B + m - 1
jobs:
  - id: F
    for: i = 1..m-1
    p: 1
    release: R(i)
    due: R(i) + 1
  - id: X
    for: j = 1..3*m
    item: j
    p: x(j)
    due: D
layout: [X, F]
