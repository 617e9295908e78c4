version: 1
name: "Hirai and Tarui: overtaking"
description: >-
  A walker meets someone who stands in the corridor. Watch the spacing arrow. From 5 m it pulls
  the walker closer, and inside 1.5 m it pushes them round.
model:
  name: hirai-tarui:published
  # The one who stands is held in place, so only the walker feels the other.
  terms: [propulsion, {use: spacing, acts_on: [walker]}, alignment, wall, exit, noise, damping]
area: [[0, 0], [20, 0], [20, 5], [0, 5]]
exits:
  - {polygon: [[19, 0], [20, 0], [20, 5], [19, 5]]}
crowds:
  - {name: walker, positions: [[2, 2.7]], velocity: [1, 0]}
  - {name: bystander, positions: [[9, 2.5]], speed: 0}
