version: 1
name: "Hirai and Tarui: two groups"
description: >-
  One group starts packed and one spread out. Watch the first burst apart and the second draw
  together, until both keep about the same spacing. Then they flow round the obstacles to the exit
  as flocks.
model: hirai-tarui:published
area: [[0, 0], [34, 0], [34, 22], [0, 22]]
obstacles:
  - {circle: [15, 15], radius: 1.2}
  - {circle: [15, 6], radius: 1.2}
  - {polygon: [[21, 11], [23, 9], [25, 11], [23, 13]]}
exits:
  - {polygon: [[31, 8], [34, 8], [34, 14], [31, 14]]}
crowds:
  - {name: packed, positions: [[5.5, 17], [5.5, 17.5], [5.5, 18], [6, 17], [6, 17.5], [6, 18], [6.5, 17], [6.5, 17.5], [6.5, 18]], velocity: [1, 0]}
  - {name: spread, positions: [[3.5, 2], [3.5, 4.5], [3.5, 7], [6, 2], [6, 4.5], [6, 7], [8.5, 2], [8.5, 4.5], [8.5, 7]], velocity: [1, 0]}
