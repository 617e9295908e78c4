version: 1
name: Morse room, normal
description: >-
  A goal point outside draws everyone through the neck, against drag. They gather calmly at the
  door, leave in a line, and come to rest evenly spaced around the goal. Then open the emergency.
model: morse:normal
area: [[0, 0], [30, 0], [30, 16], [0, 16]]
walls:
  - {points: [[14, 7.4], [14, 2], [2, 2], [2, 14], [14, 14], [14, 8.6]], thickness: 0.2}
waypoints:
  - {name: goal, position: [22, 8], radius: 0.3}
crowds:
  - {polygon: [[2.5, 2.5], [13.5, 2.5], [13.5, 13.5], [2.5, 13.5]], count: 100, waypoints: [goal]}
