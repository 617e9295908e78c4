version: 1
name: "RiMEA: assigned exits"
description: >-
  Twenty-three people leave twelve cabins. The eight cabins on the left are assigned to the
  main exit, even where the other is nearer. After test 10 of the RiMEA guideline.
area: [
  [0, 0], [18, 0], [18, 5.1], [19, 5.1], [19, 6.5], [18, 6.5], [18, 11.6], [0, 11.6], [0, 6.5],
  [-1, 6.5], [-1, 5.1], [0, 5.1]
  ]
walls:
  - {points: [[0, 5], [1.05, 5]], thickness: 0.2}
  - {points: [[1.95, 5], [4.05, 5]], thickness: 0.2}
  - {points: [[4.95, 5], [7.05, 5]], thickness: 0.2}
  - {points: [[7.95, 5], [10.05, 5]], thickness: 0.2}
  - {points: [[10.95, 5], [13.05, 5]], thickness: 0.2}
  - {points: [[13.95, 5], [16.05, 5]], thickness: 0.2}
  - {points: [[16.95, 5], [18, 5]], thickness: 0.2}
  - {points: [[0, 6.6], [1.05, 6.6]], thickness: 0.2}
  - {points: [[1.95, 6.6], [4.05, 6.6]], thickness: 0.2}
  - {points: [[4.95, 6.6], [7.05, 6.6]], thickness: 0.2}
  - {points: [[7.95, 6.6], [10.05, 6.6]], thickness: 0.2}
  - {points: [[10.95, 6.6], [13.05, 6.6]], thickness: 0.2}
  - {points: [[13.95, 6.6], [16.05, 6.6]], thickness: 0.2}
  - {points: [[16.95, 6.6], [18, 6.6]], thickness: 0.2}
  - {points: [[3, 0], [3, 5]], thickness: 0.2}
  - {points: [[3, 6.6], [3, 11.6]], thickness: 0.2}
  - {points: [[6, 0], [6, 5]], thickness: 0.2}
  - {points: [[6, 6.6], [6, 11.6]], thickness: 0.2}
  - {points: [[9, 0], [9, 5]], thickness: 0.2}
  - {points: [[9, 6.6], [9, 11.6]], thickness: 0.2}
  - {points: [[12, 0], [12, 5]], thickness: 0.2}
  - {points: [[12, 6.6], [12, 11.6]], thickness: 0.2}
  - {points: [[15, 0], [15, 5]], thickness: 0.2}
  - {points: [[15, 6.6], [15, 11.6]], thickness: 0.2}
exits:
  - {name: main, polygon: [[-1, 5.1], [-0.5, 5.1], [-0.5, 6.5], [-1, 6.5]]}
  - {name: secondary, polygon: [[18.5, 5.1], [19, 5.1], [19, 6.5], [18.5, 6.5]]}
crowds:
  - name: left
    positions: [
      [1, 2.5], [2, 2.5], [1, 9.1], [2, 9.1], [4, 2.5], [5, 2.5], [4, 9.1], [5, 9.1], [7, 2.5],
      [8, 2.5], [7, 9.1], [10, 2.5], [11, 2.5], [10, 9.1], [11, 9.1]
      ]
    speed: {mean: 1.34, sd: 0.17}
    exit: main
  - name: right
    positions: [
      [13, 2.5], [14, 2.5], [13, 9.1], [14, 9.1], [16, 2.5], [17, 2.5], [16, 9.1], [17, 9.1]
      ]
    speed: {mean: 1.34, sd: 0.17}
    exit: secondary
