version: 1
name: A barrier line gives way
description: >-
  Each barrier holds against the first few people, and slides once enough press behind them.
  Watch the props arrows (A) grow before it goes. Drag a barrier aside, or make them heavier.
model: escape-panic
area: [[0, 0], [26, 0], [26, 10], [0, 10]]
exits:
  - {name: stage, polygon: [[25, 3], [26, 3], [26, 7], [25, 7]]}
crowds:
  - {polygon: [[0, 0], [12, 0], [12, 10], [0, 10]], count: 220, speed: {mean: 1.34, sd: 0.17}}
props:
  - {polygon: [[15, 0.05], [15.4, 0.05], [15.4, 1.95], [15, 1.95]], mass: 500, friction: 1}
  - {polygon: [[15, 2.05], [15.4, 2.05], [15.4, 3.95], [15, 3.95]], mass: 500, friction: 1}
  - {polygon: [[15, 4.05], [15.4, 4.05], [15.4, 5.95], [15, 5.95]], mass: 500, friction: 1}
  - {polygon: [[15, 6.05], [15.4, 6.05], [15.4, 7.95], [15, 7.95]], mass: 500, friction: 1}
  - {polygon: [[15, 8.05], [15.4, 8.05], [15.4, 9.95], [15, 9.95]], mass: 500, friction: 1}
