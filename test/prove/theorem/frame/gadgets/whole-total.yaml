# F takes a positive time only because the total is whole. An odd total leaves the items too little room.
source: partition
objective: cmax
threshold: 2*floor(B) + P
let:
  P: 3/2 - mod(2*B, 2)
jobs:
  - { id: X, for: j = 1..n, item: j, p: x(j) }
  - { id: F, p: P, release: ceil(B), deadline: ceil(B) + P }
