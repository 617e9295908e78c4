version: 1
name: "Hirai and Tarui: the passage"
description: >-
  Nobody knows the way. A panic source drives the group west into a hall with three ways out.
  Watch the sign, memory and exit arrows take turns, and the group hold together on the way.
  Move the first sign 3 m south, and they mill around it.
model: hirai-tarui:published
# A hall of 34 by 33 m with four passages, to the dimensions of Hirai and Tarui (1975).
area: [[0, 0], [70, 0], [70, 4], [50, 4], [50, 33], [40, 33], [40, 53], [37, 53], [37, 33], [0, 33], [0, 30], [16, 30], [16, 4], [0, 4]]
exits:
  - {name: south-west, polygon: [[0, 0], [3, 0], [3, 4], [0, 4]]}
  - {name: north-west, polygon: [[0, 30], [3, 30], [3, 33], [0, 33]]}
  - {name: north, polygon: [[37, 50], [40, 50], [40, 53], [37, 53]]}
crowds:
  - {polygon: [[55, 1], [68, 1], [68, 3], [55, 3]], count: 15, velocity: [-1, 0]}
signs:
  - {position: [40, 13], facing: -60}
  - {position: [38.5, 28], facing: -90}
  - {position: [19, 30], facing: -30}
panic:
  - {position: [69.5, 2], radius: 20}
