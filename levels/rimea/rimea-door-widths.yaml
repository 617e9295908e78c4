version: 1
name: "RiMEA: flow against door width"
description: >-
  The same crowd of 150 before five doors, from 0.8 to 3.2 m wide. The flow over each line
  should grow in step with the width. After the bottleneck tests of the RiMEA guideline.
area: [[0, -10], [40, -10], [40, 6], [0, 6]]
walls:
  - {points: [[8, -10], [8, 6]], thickness: 0.2}
  - {points: [[16, -10], [16, 6]], thickness: 0.2}
  - {points: [[24, -10], [24, 6]], thickness: 0.2}
  - {points: [[32, -10], [32, 6]], thickness: 0.2}
  - {points: [[3.6, 0], [0, 0]], thickness: 0.4}
  - {points: [[4.4, 0], [8, 0]], thickness: 0.4}
  - {points: [[11.4, 0], [8, 0]], thickness: 0.4}
  - {points: [[12.6, 0], [16, 0]], thickness: 0.4}
  - {points: [[19.2, 0], [16, 0]], thickness: 0.4}
  - {points: [[20.8, 0], [24, 0]], thickness: 0.4}
  - {points: [[26.8, 0], [24, 0]], thickness: 0.4}
  - {points: [[29.2, 0], [32, 0]], thickness: 0.4}
  - {points: [[34.4, 0], [32, 0]], thickness: 0.4}
  - {points: [[37.6, 0], [40, 0]], thickness: 0.4}
exits:
  - {polygon: [[0, 5], [40, 5], [40, 6], [0, 6]]}
crowds:
  - polygon: [[0.1, -10], [7.9, -10], [7.9, -1], [0.1, -1]]
    count: 150
    speed: {mean: 1.34, sd: 0.17}
  - polygon: [[8.1, -10], [15.9, -10], [15.9, -1], [8.1, -1]]
    count: 150
    speed: {mean: 1.34, sd: 0.17}
  - polygon: [[16.1, -10], [23.9, -10], [23.9, -1], [16.1, -1]]
    count: 150
    speed: {mean: 1.34, sd: 0.17}
  - polygon: [[24.1, -10], [31.9, -10], [31.9, -1], [24.1, -1]]
    count: 150
    speed: {mean: 1.34, sd: 0.17}
  - polygon: [[32.1, -10], [39.9, -10], [39.9, -1], [32.1, -1]]
    count: 150
    speed: {mean: 1.34, sd: 0.17}
lines:
  - {name: "0.8 m", points: [[3.6, 0], [4.4, 0]]}
  - {name: "1.2 m", points: [[11.4, 0], [12.6, 0]]}
  - {name: "1.6 m", points: [[19.2, 0], [20.8, 0]]}
  - {name: "2.4 m", points: [[26.8, 0], [29.2, 0]]}
  - {name: "3.2 m", points: [[34.4, 0], [37.6, 0]]}
