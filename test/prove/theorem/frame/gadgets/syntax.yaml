# The pinned job again, in pieces, with all the syntax that the frame theorem reads.
source: subset-sum
objective: lmax
threshold: -2^2
assume:
  - 0 < B < Σ - mod(Σ, 1) + 1
  - { claim: x(k) >= 1, for: k = 1..n }
  - B*B >= B
  - Σ >= B
  - 2*B = B + B
let:
  u: 3/2
  Σ: sum(k, 0, n - 1, 2*x(n - k) + 1)/2 - n/2
  scaled(z): z*u
  piece(i): 1 + min(i, 2, 7)
  R(i): scaled(B) + sum(l, 1, i - 1, piece(l) + 0*B)
jobs:
  - { id: none, count: 0, p: 1 }
  - id: größe
    for: j = 5..n + 4
    item: n + 5 - j
    p: scaled(x(n - (j - 5)))
    release: -x(n + 5 - j)
    due: scaled(Σ) + sum(l, 1, 3, piece(l)) + 4
    weight: 2*x(n + 5 - j)
  - { id: F, for: i = 1..3, p: piece(i), release: R(i), due: R(i + 1) + 4 }
  - { id: neither, for: i = 2..1, p: 1 }
