version: 1
name: "RiMEA: start delays"
description: >-
  Ten people set off one by one, from 10 to 100 s. Each stands still until their time has
  come. After test 5 of the RiMEA guideline.
area: [[0, 0], [8, 0], [8, 2], [9, 2], [9, 3], [8, 3], [8, 5], [0, 5]]
exits:
  - {polygon: [[8.5, 2], [9, 2], [9, 3], [8.5, 3]]}
crowds:
  - {positions: [[1, 1.4]], delay: 10}
  - {positions: [[2.4, 1.4]], delay: 70}
  - {positions: [[3.8, 1.4]], delay: 40}
  - {positions: [[5.199999999999999, 1.4]], delay: 90}
  - {positions: [[6.6, 1.4]], delay: 30}
  - {positions: [[1, 3.6]], delay: 60}
  - {positions: [[2.4, 3.6]], delay: 20}
  - {positions: [[3.8, 3.6]], delay: 100}
  - {positions: [[5.199999999999999, 3.6]], delay: 50}
  - {positions: [[6.6, 3.6]], delay: 80}
