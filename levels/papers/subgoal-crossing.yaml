version: 1
name: "Sub-goals: crossing paths"
description: >-
  Two walkers would reach the crossing together. Watch the yield arrow of the one from the west,
  who slows to 0.7 m/s and passes 0.9 m behind the other.
model: subgoal:published
area: [[-8, -8], [8, -8], [8, 8], [-8, 8]]
exits:
  - {name: east, polygon: [[7, -0.25], [7.5, -0.25], [7.5, 0.25], [7, 0.25]]}
  - {name: north, polygon: [[-0.25, 7], [0.25, 7], [0.25, 7.5], [-0.25, 7.5]]}
crowds:
  - {positions: [[-7, 0]], velocity: [1.35, 0], speed: 1.35, mass: 60, exit: east}
  - {positions: [[0, -7]], velocity: [0, 1.35], speed: 1.35, mass: 60, exit: north}
