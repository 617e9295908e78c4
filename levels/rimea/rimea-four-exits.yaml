version: 1
name: "RiMEA: four exits"
description: >-
  1,000 people leave a room of 30 by 20 m by four doors of 1 m. Note the time, and then try
  it with two. After test 9 of the RiMEA guideline.
area: [
  [0, 0], [7, 0], [7, -1], [8, -1], [8, 0], [22, 0], [22, -1], [23, -1], [23, 0], [30, 0], [30, 20],
  [23, 20], [23, 21], [22, 21], [22, 20], [8, 20], [8, 21], [7, 21], [7, 20], [0, 20]
  ]
exits:
  - {name: south west, polygon: [[7, -1], [8, -1], [8, -0.5], [7, -0.5]]}
  - {name: south east, polygon: [[22, -1], [23, -1], [23, -0.5], [22, -0.5]]}
  - {name: north west, polygon: [[7, 20.5], [8, 20.5], [8, 21], [7, 21]]}
  - {name: north east, polygon: [[22, 20.5], [23, 20.5], [23, 21], [22, 21]]}
crowds:
  - {polygon: [[0, 0], [30, 0], [30, 20], [0, 20]], count: 1000, speed: {mean: 1.34, sd: 0.17}}
