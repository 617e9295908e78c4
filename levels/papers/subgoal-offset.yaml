version: 1
name: "Sub-goals: obstacle aside"
description: >-
  The post stands 0.3 m to the left. Watch the walker take the freer side, from 7.5 m away, and
  pass at 1.4 m at an even pace.
model: subgoal:published
area: [[-11, -2], [11, -2], [11, 2], [-11, 2]]
obstacles:
  - {circle: [0, 0], radius: 0.1}
exits:
  - {polygon: [[10, -0.55], [10.5, -0.55], [10.5, -0.05], [10, -0.05]]}
crowds:
  - {positions: [[-10, -0.3]], velocity: [1.35, 0], speed: 1.35, mass: 60}
