version: 1
name: "GCFM: overlap against oscillation"
description: >-
  The same queue twice, with soft bodies. In the upper room repulsion is weak (η 0.05), and the
  ellipses sink into each other at the door. In the lower it is strong (η 0.6): they stay apart,
  but twitch back and forth on the spot. Raise the strong one to 1 and the queue shakes itself
  apart. No value cures both.
model:
  name: gcfm:published
  bodies: soft
  terms:
    - drive
    - {use: person, name: weak, set: {strength: 0.05}, acts_on: [overlapping]}
    - {use: person, name: strong, set: {strength: 0.6}, acts_on: [oscillating]}
    - wall
area: [[0, 0], [20, 0], [20, 12.5], [0, 12.5]]
obstacles:
  - {polygon: [[0, 6], [20, 6], [20, 6.5], [0, 6.5]]}
  - {polygon: [[14, 0], [16, 0], [16, 2.5], [14, 2.5]]}
  - {polygon: [[14, 3.5], [16, 3.5], [16, 9], [14, 9]]}
  - {polygon: [[14, 10], [16, 10], [16, 12.5], [14, 12.5]]}
exits:
  - {polygon: [[19, 0], [20, 0], [20, 6], [19, 6]]}
  - {polygon: [[19, 6.5], [20, 6.5], [20, 12.5], [19, 12.5]]}
crowds:
  - {name: overlapping, polygon: [[7, 7], [13.5, 7], [13.5, 12], [7, 12]], count: 70, speed: {mean: 1.34, sd: 0.26}}
  - {name: oscillating, polygon: [[7, 0.5], [13.5, 0.5], [13.5, 5.5], [7, 5.5]], count: 70, speed: {mean: 1.34, sd: 0.26}}
