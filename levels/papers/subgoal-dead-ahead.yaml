version: 1
name: "Sub-goals: obstacle dead ahead"
description: >-
  Watch the walker turn aside 7.5 m before the post and pass it at 1.3 m, hardly slowing. Click
  the walker to see the sub-goal, which is dropped before it is reached.
model: subgoal:published
area: [[-11, -2], [11, -2], [11, 2], [-11, 2]]
obstacles:
  - {circle: [0, 0], radius: 0.1}
exits:
  - {polygon: [[10, -0.25], [10.5, -0.25], [10.5, 0.25], [10, 0.25]]}
crowds:
  - {positions: [[-10, 0]], velocity: [1.35, 0], speed: 1.35, mass: 60}
