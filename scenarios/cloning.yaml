# Pictures and steering to clone the expert from. Every start has the body in its lane, and each
# drive is long enough to show the way back and then the keeping.
map: [{generate: 40, layout: town}, {generate: 40}]
route: {random: true, junctions: false}
state: truth
weather: random
speed_kmh: 30
collect:
  episodes: 400
  duration_s: 6
  frame_every: 2
  start: {s_m: anywhere, cross_track_m: [-0.3, 0.3], heading_error_rad: [-0.05, 0.05], speed_mps: [3, 6]}
