# What claims are evaluated on. A case set gives cases, and the names that are measured in each.
# A claim names its case set under `on`. A link that uses none of its names is algebra in m, B and its indices.
format: tripart-case-sets/1
caseSets:
  model:
    cases: The jobs that the reduction builds.
    names:
      wellFormed: 1 if the jobs fit the scheduling model, with every time positive; else 0
  gadget:
    cases: The built jobs, laid out as E1 X1 E2 X2 and so on.
    names:
      WE(i): the time that the enforcers of block i take
      pE(v): the time of an enforcer in position v
  block:
    cases: >-
      Every three sizes in every order, put in block i. Where there are thousands, the corners of their convex
      hull, which decide a claim that is linear in the sizes, as all of these are.
    names:
      x1: the first size of the triple, the paper's x_(3i-2)
      x2: the second size
      x3: the third size
      VX(i): the time that the triple's jobs take in block i, the paper's V(X_i)
      leastTime: the least time of the first job of the triple, over all positions
  layout:
    cases: >-
      Schedules E1 X1 ... Em Xm: for each pattern of triple sums that the sizes allow, the fastest and the slowest.
      With other constants or jobs than the paper's, every such schedule.
    names:
      solvable: 1 if the sizes have a partition, else 0
      lambda(i): the sum of triple i, less B
      u: the first block whose lambda is not 0; 0 if there is none
      w: the first block after u at which the running sum of lambda reaches or crosses 0
      VX(i): the time that triple i takes
      CE(i): the end of the last enforcer of block i
      CX(i): the end of triple i
      dE(i): the due date of the enforcers of block i
      Lmax: the largest lateness
  moved:
    cases: >-
      The schedules that the appendix makes from a layout by moving jobs, and a few that it leaves out. Where one m and B have more than 24
      layouts, those in which the first 1, 2, ..., m triples weigh least and most. With other constants or jobs
      than the paper's, from every layout.
    names:
      VX(i): the time that triple i takes in the layout
      CX(i): the end of triple i in the layout
      dE(i): the due date of the enforcers of block i
      p(j, v): the time of the layout's j-th partition job in position v
      slope(j): how much that time rises per position; a_j in dael, -b_j in dlel
      earlyS(i): the start of E_i, once the first job of X_i is moved in front of it
      earlyF(i): the end of the first job of E_i in that schedule
      earlyC(i): the end of E_i in that schedule
      splitC(i, t): the end of E_i, once t of its jobs are moved in front of partition job 3(i-1)
      delayedX(i): the end of the last job, once all of E_i is moved in front of partition job 3(i-1)
      aheadX(i, t): the end of the last job, once all of E_i is moved in front of the last t jobs of X_(i-1)
      insideC(i): the end of E_i, once the first job of X_i is moved behind the first job of E_i
      brokenC(i): the end of E_i, with one of its jobs before the middle job of X_(i-1) and the others right after it
      brokenX(i): the end of the last job in that schedule
      lastW(i): the time that E_i takes when it runs last of all
  search:
    cases: >-
      All schedules of the gadget that are on time or, where none is, optimal. They are found by a search over all
      orders of the jobs.
    names:
      solvable: 1 if the sizes have a partition, else 0
      onTime: 1 if some schedule has Lmax <= y, else 0
      someLimited: 1 if some optimal schedule has at most 3(i-1) partition jobs before each E_i, else 0
      mostBefore(i): the most partition jobs that any of them runs before a job of E_i
      fewestBefore(i): the fewest, with the enforcers in the order of their due dates
      broken(i): 1 if any of them interrupts E_i or runs a job of it after a later block has begun, else 0
  patterns:
    general: yes
    cases: Every list of 2 to 5 whole numbers from -2 to 2 that sums to 0 and is not all 0.
    names:
      m: the length of the list
      lambda(i): its i-th number
      u: the first index whose lambda is not 0
      w: the first index after u at which the running sum reaches or crosses 0
  aging:
    general: yes
    cases: Seeded sets of up to 5 jobs with times a_j v, against all their permutations.
    names: &rules
      bestL: the least Lmax of any permutation
      bestC: the least Cmax of any permutation
      bestU: the fewest late jobs of any permutation
      ruleC: Cmax by the rule; a_j falling for aging, b_j rising for learning
      dueD: the largest due date
      commonBestL: the least Lmax once every due date is dueD
      sameBestL: the least Lmax once every job has the first job's times
      sameEddL: Lmax of those jobs by earliest due date
      flatBestL: the least Lmax once every job has the first job's times and due date
      flatWorstL: the largest Lmax of those jobs
      mirrorBestC: the least Cmax with release dates dueD - d_j and the times that the corollary prints
  learning:
    general: yes
    cases: Seeded sets of up to 5 jobs with times a - b_j v, against all their permutations.
    names: *rules
  mirror:
    general: yes
    cases: >-
      Every permutation of the smallest job sets and of seeded sets of up to 4 jobs with any positive times, beside
      its reverse in the mirrored problem. Jobs are numbered by their place in the permutation.
    names:
      n: the number of jobs
      k: each k for which job n-k+1 has the largest lateness
      D: the largest due date
      d(j): the due date of job j
      p(j, v): its time in position v
      C(j): its end
      Lmax: the largest lateness
      r2(j): the mirrored release date of job j, the paper's r'
      p2(j, v): the mirrored time of job j in position v, the paper's p'
      S2(v): the start of the v-th job of the reversed schedule
      C2(v): its end; C2(0) is 0
      bestL: the least Lmax of any permutation
      bestC2: the least Cmax of any permutation of the mirrored jobs
  shared:
    general: yes
    cases: Seeded sets of up to 5 jobs with times a_j + f(v) for any f, against all their permutations.
    names:
      bestC: the least Cmax, with release dates
      erdC: that Cmax by earliest release date
      bestL: the least Lmax, without release dates
      eddL: that Lmax by earliest due date
      bestU: the fewest late jobs
      mooreU: the late jobs that Algorithm 1 leaves
  moore:
    general: yes
    cases: >-
      The same job sets, numbered by due date, with each set Gamma of jobs whose removal leaves the rest on time.
      Due dates are not negative.
    names:
      n: the number of jobs
      a(j): the normal time of job j
      f(v): the time added in position v
      d(j): the due date of job j
      gamma(j): 1 if job j is in Gamma, else 0
      removed(i): how many of the jobs 1 to i are in Gamma
      q: how many jobs Algorithm 1 removes
      alpha(l): the late job that it finds in round l
      beta(l): the job that it removes in round l
      aDelta(l): the largest a_j in Gamma up to alpha(l) that no earlier round took; 0 if there is none
