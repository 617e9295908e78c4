version: 1
name: Morse room, emergency
description: >-
  The same room with a stronger goal, less drag and more repulsion. People run, are squeezed out of
  the neck in a jet, overshoot the goal and swing back before they settle. Colour them by speed.
model: morse:emergency
area: [[0, 0], [30, 0], [30, 16], [0, 16]]
walls:
  - {points: [[14, 7.4], [14, 2], [2, 2], [2, 14], [14, 14], [14, 8.6]], thickness: 0.2}
waypoints:
  - {name: goal, position: [22, 8], radius: 0.3}
crowds:
  - {polygon: [[2.5, 2.5], [13.5, 2.5], [13.5, 13.5], [2.5, 13.5]], count: 100, waypoints: [goal]}
