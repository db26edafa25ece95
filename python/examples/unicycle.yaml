# A unicycle that cannot stop, and passes a round obstacle at the origin. In metres and radians.
state: {x: [-3, 3], y: [-1, 2], heading: [-1.5, 1.5]}
input: {speed: [0.3, 1], turn: [-2, 2]}
dynamics: {x: speed * cos(heading), y: speed * sin(heading), heading: turn}
errors:
  drift: {x: 0.02, y: 0.02, heading: 0.02}
  input: {heading: 0.02}
  estimate: {x: 0.01, y: 0.01, heading: 0.01}
safe: [x^2 + y^2 - 0.5^2]
exits: [x]
