version: 1
name: A door that opens inward
description: >-
  Two equal crowds, each at its door. The upper door opens outward and the room empties. The lower
  one must be pulled, and those in front cannot step back. Erase the people behind them, or change
  the door's swing.
model: escape-panic
area: [[0, 0], [14, 0], [14, 12], [0, 12]]
walls:
  - {points: [[0, 6], [14, 6]], thickness: 0.2}
  - {points: [[8, 0], [8, 2.4]]}
  - {points: [[8, 3.6], [8, 8.4]]}
  - {points: [[8, 9.6], [8, 12]]}
exits:
  - {polygon: [[13, 6.1], [14, 6.1], [14, 12], [13, 12]]}
  - {polygon: [[13, 0], [14, 0], [14, 5.9], [13, 5.9]]}
crowds:
  - {name: pushing, polygon: [[3, 6], [8, 6], [8, 12], [3, 12]], count: 80, speed: {mean: 1.6, sd: 0.2}}
  - {name: pulling, polygon: [[3, 0], [8, 0], [8, 6], [3, 6]], count: 80, speed: {mean: 1.6, sd: 0.2}}
doors:
  - {name: outward, points: [[8, 8.4], [8, 9.6]], swing: right}
  - {name: inward, points: [[8, 2.4], [8, 3.6]], swing: left}
notes:
  - {position: [8.5, 11.5], text: opens outward, size: 0.55}
  - {position: [8.5, 5.4], text: opens inward, size: 0.55}
