# A reduction from 3-PARTITION to scheduling on one machine. This starter is correct: change it step by
# step, and after each step look for a counterexample with
#
#   tripart sweep --reduction THIS_FILE --m 1..3 --bound 3..30
#
# An instance has 3m sizes x(1), ..., x(3m) that sum to m*B, each strictly between B/4 and B/2.
# Formulas know m, B, x(j) and the names under "let", and are evaluated exactly. They may use
# + - * / ^, sum(l, from, to, term), min, max, floor and ceil.

title: Sizes fill the windows between pinned fillers

# The question about the jobs: can the objective (lmax, cmax or late-jobs) be at most the threshold?
objective: lmax
threshold: 0

# Named formulas, in any order. --set 'L=2' replaces one without editing the file.
let:
  L: 1 # the length of a filler
  R(i): i*B + (i-1)*L # the end of window i
  D: R(m)

# Families of jobs. "for" gives one kind of job for each value of an index.
jobs:
  - id: F
    for: i = 1..m-1
    count: 1 # identical jobs of this kind
    p: L # the processing time; it may use the position v, as in 2 + 3*v
    release: R(i)
    due: R(i) + L
  - id: X
    for: j = 1..3*m
    item: j # this job stands for the size x(j), so a schedule can be read back as a partition
    p: x(j)
    due: D

# The intended schedule: block i is the i-th triple of X, then filler i.
layout: [X, F]

# What your proof relies on. "tripart audit" checks it on instances, "tripart prove" for all m and B.
claims:
  - id: no-idle-time
    claim: D = m*B + (m-1)*L

# Shown by "tripart explain".
notes:
  F: fillers that cannot move, and so cut the time line into windows of length B
  X: one job for each size
