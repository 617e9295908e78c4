version: 1
name: Panic
description: >-
  A calm stream crosses a square, until something frightens it from 8 s to 20 s. Watch people
  scatter and run, fear pass to those who never felt the source, and then fade. The wall shelters
  whoever is behind it. Drop in a source of your own (K).
area: [[0, 0], [36, 0], [36, 20], [0, 20]]
walls:
  - {points: [[15, 13], [22, 13]], thickness: 0.3}
exits:
  - {polygon: [[35, 0], [36, 0], [36, 20], [35, 20]]}
crowds:
  - {polygon: [[3, 1], [30, 1], [30, 19], [3, 19]], count: 300, speed: {mean: 0.9, sd: 0.12}}
  - {polygon: [[0.5, 1], [2.5, 1], [2.5, 19], [0.5, 19]], rate: 9, speed: {mean: 0.9, sd: 0.12}}
panic:
  - {name: fright, position: [18, 9], radius: 7, start: 8}
events:
  - {at: 20, remove: fright}
