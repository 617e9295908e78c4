version: 1
name: "RiMEA: a corner"
description: >-
  Twenty people walk round a left-hand corner, and nobody cuts through the wall. After test
  6 of the RiMEA guideline.
area: [[0, 0], [12, 0], [12, 12], [10, 12], [10, 2], [0, 2]]
exits:
  - {polygon: [[10, 11.5], [12, 11.5], [12, 12], [10, 12]]}
crowds:
  - {polygon: [[0, 0], [6, 0], [6, 2], [0, 2]], count: 20, speed: {mean: 1.34, sd: 0.17}}
