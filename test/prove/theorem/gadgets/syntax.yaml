# garey-johnson, written in ways that are easy to mistranslate.
objective: late-jobs
threshold: 0.5
let:
  neg(z): -z
  pow(a, b): a^b
  twice(l): sum(k, 1, B, l)*2/B
  zero: sum(l, 5, 1, 1/0) + neg(1) + -(-1) + pow(m, 0) - pow(-1, 2) + (-2^2 + 4) + 2*min(1 - 1)
  R(i): sum(k, 1, i, twice(k) - twice(k-1) + B - 1) - 1 + zero
  slack: 1/(-(-m - 1)) + sum(l, 3, m, 0) + floor(m*(m+1)/2) - m*(m+1)/2
  unused: 1/0
jobs:
  - id: '1'
    for: match = -m..-2
    p: neg(neg(1))
    release: R(neg(match) - 1) - slack
    due: R(-match - 1) + 1
  - id: X
    for: I = m..4*m-1
    p: x(I - m + 1)
    due: R(m)
