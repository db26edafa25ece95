# Drives for the following barrier: from every speed, with late commands and a car up to 10% off.
map: ../safety/maps/straight.xodr
route: {road: 1, lane: -1}
start: {s_m: 20, speed_mps: [0, 29]}
stand_in:
  control_delay_ticks: 2
  spread: {mass: 0.1}
duration_s: 14
episodes: 600
