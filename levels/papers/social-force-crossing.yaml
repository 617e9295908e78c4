version: 1
name: "Social force: crossing paths"
description: >-
  Two walkers reach the crossing at the same moment. Their forces are mirror images, so neither
  goes first. Watch them carry each other off along the diagonal.
model: {name: "social-force:published", route: straight, set: {drive.relaxation: 0.1}}
area: [[-8, -8], [8, -8], [8, 8], [-8, 8]]
exits:
  - {name: east, polygon: [[7, -0.25], [7.5, -0.25], [7.5, 0.25], [7, 0.25]]}
  - {name: north, polygon: [[-0.25, 7], [0.25, 7], [0.25, 7.5], [-0.25, 7.5]]}
crowds:
  - {positions: [[-7, 0]], velocity: [1.35, 0], speed: 1.35, mass: 60, exit: east}
  - {positions: [[0, -7]], velocity: [0, 1.35], speed: 1.35, mass: 60, exit: north}
