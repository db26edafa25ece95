# An inverted pendulum, in radians, whose motor cannot hold it beyond 0.95.
state: {angle: [-1, 1], rate: [-4, 4]}
input: {torque: [-8, 8]}
dynamics: {angle: rate, rate: 9.81 * sin(angle) - 0.1 * rate + torque}
errors: {drift: {rate: 0.1}, input: {rate: 0.05}, estimate: {angle: 0.01, rate: 0.02}}
safe: [0.5 - angle, 0.5 + angle]
