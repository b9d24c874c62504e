# weighted-tardiness with scaled sizes, longer fillers and heavier items.
objective: total-tardiness
threshold: 3*((m*W)^2 + sum(k, 1, n, time(k)^2))/2 + 3*5*W*m*(m-1)/2
let:
  time(k): 2*x(k) + 1
  W: 2*B + 3
jobs:
  - { id: Item, for: k = 1..n, p: time(k), weight: 3*time(k), due: 0 }
  - { id: Bar, for: k = 0..m-2, p: 5, weight: 16, due: (k+1)*(W+5) }
