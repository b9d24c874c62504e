# dael with other names, other orders, a shifted threshold, and text that must not reach Coq as code.
name: 'x *) Axiom boom : False. (* "'
objective: lmax
threshold: 5
let:
  fun: B*m
  größe: B*(3+fun)*(m*m+2*m+1)
  Qed: m^-1/(3+fun)
  n: fun + 3
  half(z): z*(z+1)/2
  t(k): 3*größe*n*k - 3*größe + n*B*k - 0.75*B
  H(k): Qed*(half(fun) + n*fun*(k-1))
  I: sum(q, 0, m-1, H(q+1)) + sum(q, 1, m, t(q))
jobs:
  - id: 'big one'
    for: s = 0..3*m-1
    item: s+1
    p: v*x(s+1) + größe*v
    due: I - 5
  - id: α
    for: g = 0..m-1
    count: n - 3
    p: v*Qed
    due: sum(r, 1, m-g, H(r)) + sum(r, 1, m-g-1, t(r)) - 5
notes:
  fun: 'a "quote *) Axiom bad : False. (*'
