# BROKEN ON PURPOSE: garey-johnson without the fillers' release dates.
#
#   tripart sweep --reduction examples/floating-fillers.yaml --m 1..3 --bound 3..20 --first
#
# Lesson: a due date holds a job from one side only. These fillers can all run first, which leaves one long
# window that any sizes fill. Every YES instance still has its intended schedule, so a test that lays out
# YES instances passes. Always test NO instances.
name: floating-fillers
title: Fillers with due dates but no release dates (broken)
let:
  D: m*B + m - 1
jobs:
  - id: F
    for: i = 1..m-1
    p: 1
    due: i*(B+1) # mend it with "release: i*(B+1) - 1"
  - id: X
    for: j = 1..3*m
    item: j
    p: x(j)
    due: D
layout: [X, F]
