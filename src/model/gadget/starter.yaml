# A reduction from 3-PARTITION to scheduling on one machine. This starter is correct: change it step by
# step, and after each step look for a counterexample with
#
#   tripart sweep --reduction THIS_FILE --m 1..3 --bound 3..30
#
# An instance has 3m sizes x(1), ..., x(3m) that sum to m*B, each strictly between B/4 and B/2.
# Formulas know m, n = 3m, B, x(j) and the names under "let", and are evaluated exactly. They may use
# + - * / ^, min, max, floor, ceil, mod, if(a < b, c, d), and sum(l, from, to, term), prod, maxof and minof.
# For other sources, machines and shops, start from a built-in: "tripart list" shows them.

title: Sizes fill the windows between pinned fillers

source: 3-partition # or partition, subset-sum, subset-product
problem: 1 | r_j | Lmax # jobs that use more than this are a mismatch

# The question about the jobs: can the objective be at most the threshold? The objectives are lmax, cmax,
# late-jobs, total-completion, total-tardiness and total-late-work.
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
    p: L # the processing time; it may use the position v and the start t
    release: R(i)
    due: R(i) + L # a job may also have a hard "deadline" and a "weight"
  - id: X
    for: j = 1..3*m
    item: j # this job stands for the size x(j), so a schedule can be read back as a partition
    p: x(j)
    due: D

# The intended schedule: block i is the i-th triple of X, then filler i.
layout: [X, F]
# And back: in any schedule that meets the threshold, the sizes between two fillers are a triple.
read-back: between F

# What your proof relies on. "tripart audit" checks it on instances, "tripart prove" for all m and B.
claims:
  - id: no-idle-time
    claim: D = m*B + (m-1)*L

# Shown by "tripart explain".
notes:
  F: fillers that cannot move, and so cut the time line into windows of length B
  X: one job for each size
  yes-stays-yes: A triple of sum {B} fills a window exactly, so every job is on time.
  no-stays-no: The work adds up to {D}, so the machine is never idle and each window holds exactly {B}.
