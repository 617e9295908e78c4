version: 1
name: "RiMEA: corridor speed"
description: >-
  One person walks 40 m at 1.33 m/s, which must take 26 to 34 s. After test 1 of the RiMEA
  guideline.
area: [[-1, 0], [41, 0], [41, 2], [-1, 2]]
exits:
  - {polygon: [[40, 0], [41, 0], [41, 2], [40, 2]]}
crowds:
  - {positions: [[0, 1]], speed: 1.33}
