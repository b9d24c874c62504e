# The constructions of Rudek (2012), sections 3.1 and 3.2: formulas (8) to (19) and what stands between them.
# src/prove/claims/read-file.ts describes the keys; case-sets.yaml, the measured names.
format: tripart-claims/1
claims:
  - id: eq8
    reduction: dael
    place: (8)
    origin: encoded
    about: V_i exceeds the time of a triple that sums to B
    on: block
    for: [i = 1..m]
    when: [x1 + x2 + x3 = B]
    claim: VX(i) < V(i)
  - id: eq9
    reduction: dael
    place: (9)
    origin: encoded
    about: W_i is the time that the enforcers of block i take
    on: gadget
    for: [i = 1..m]
    claim: WE(i) = W(i)
  - id: eq10
    reduction: dael
    place: (10)
    about: bounds on the time of any triple
    on: block
    for: [i = 1..m]
    claim: >-
      3*M*(i*(N+3)-1) + i*(N+3)*(x1+x2+x3) - 3/2*B < VX(i)
      < 3*M*(i*(N+3)-1) + i*(N+3)*(x1+x2+x3) - 3/4*B
  - id: eq11
    reduction: dael
    place: (11)
    about: no triple is much faster than V_i
    on: block
    for: [i = 1..m]
    claim: VX(i) > V(i) - i*(N+3)*B - 3/4*B
  - id: eq12
    reduction: dael
    place: (12)
    about: a block of enforcers takes less than N
    for: [i = 1..m]
    claim: W(i) < aE*N*((m-1)*(N+3) + (N+1)/2) < aE*m*N*(N+3) = N
    errata:
      - link: 1
        printed: W_i < a_E N(...)
        corrected: '<='
        fault: The two sides are equal at i = m.
        smallest: m = 1, B = 3, i = 1
        repair: <=
        enough: W(i) < N
        effect: Theorem 1 stands. The proofs use only W_i < N, and the second link is strict.
  - id: eq13
    reduction: dael
    place: (13)
    about: M outweighs all the slack in the due dates
    for: [i = 1..m]
    claim: M > m*(m+1)*(N+3)*B + m*B + N > sum(l, 1, m, l*(N+3)*B + 3/4*B) + W(i)
  - id: eq14
    reduction: dlel
    place: (14)
    origin: encoded
    about: V_i exceeds the time of a triple that sums to B
    on: block
    for: [i = 1..m]
    when: [x1 + x2 + x3 = B]
    claim: VX(i) < V(i)
  - id: eq15
    reduction: dlel
    place: (15)
    origin: encoded
    about: W_i is the time that the enforcers of block i take
    on: gadget
    for: [i = 1..m]
    claim: WE(i) = W(i)
  - id: eq16
    reduction: dlel
    place: (16)
    about: bounds on the time of any triple
    on: block
    for: [i = 1..m]
    claim: >-
      3*a - 3*M*(i*(N+3)-1) + i*(N+3)*(x1+x2+x3) - 3/2*B < VX(i)
      < 3*a - 3*M*(i*(N+3)-1) + i*(N+3)*(x1+x2+x3) - 3/4*B
  - id: eq17
    reduction: dlel
    place: (17)
    about: no triple is much faster than V_i
    on: block
    for: [i = 1..m]
    claim: VX(i) > V(i) - i*(N+3)*B - 3/4*B
  - id: eq18
    reduction: dlel
    place: (18)
    about: M outweighs all the slack in the due dates
    claim: M > sum(l, 1, m, l*(N+3)*B + 3/4*B)
  - id: eq19
    reduction: dlel
    place: (19)
    about: a outweighs all that learning can save
    claim: a > bE*m*N*(N+3) + M*m*N*(N+3) + sum(l, 1, m, l*(N+3)*B + 3/4*B)

  - id: dael.model
    reduction: dael
    place: Section 3.1
    origin: encoded
    about: the construction is an instance of the problem
    on: model
    claim: wellFormed = 1
  - id: dael.triple
    reduction: dael
    place: Section 3.1, before (10)
    about: the time of a triple
    on: block
    for: [i = 1..m]
    claim: VX(i) = 3*M*(i*(N+3)-1) + i*(N+3)*(x1+x2+x3) - 2*x1 - x2
  - id: dael.slow
    reduction: dael
    place: Section 3.1, after (13)
    about: a partition job takes more than M in every position
    on: block
    claim: leastTime > M
  - id: dlel.model
    reduction: dlel
    place: Section 3.2
    origin: encoded
    about: the construction is an instance of the problem
    on: model
    claim: wellFormed = 1
  - id: dlel.triple
    reduction: dlel
    place: Section 3.2, before (16)
    about: the time of a triple
    on: block
    for: [i = 1..m]
    claim: VX(i) = 3*a - 3*M*(i*(N+3)-1) + i*(N+3)*(x1+x2+x3) - 2*x1 - x2
  - id: dlel.normal
    reduction: dlel
    place: Section 2, at (4)
    origin: encoded
    about: the normal time, defined as p_j(1), is a
    on: gadget
    claim: pE(1) = a
    errata:
      - printed: a is the normal time, p_j(1)
        corrected: p_j(1) = a - b_j
        fault: In model (4), p_j(1) is a - b_j, not a. Section 2 defines the normal time as p_j(1), and calls it a.
        smallest: m = 1, B = 3
        repair: pE(1) = a - bE
        effect: Theorem 2 stands. Its proof uses (4) itself, never this definition.
