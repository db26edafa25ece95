# More pictures for the trained network, from other maps. A third are of lanes that open and close.
map:
  - {generate: 450, first_seed: 1001, layout: junctions}
  - {generate: 400, first_seed: 1001, layout: town}
  - {generate: 500, first_seed: 1001, layout: splits}
  - {generate: 150, first_seed: 1001}
route: random
state: truth
filter: none
# Every preset, and daylight more than once.
weather:
  [ClearNoon, ClearNoon, ClearNoon, ClearNoon, ClearSunset, ClearSunset, ClearNight,
   CloudyNoon, CloudyNoon, CloudyNoon, CloudySunset, CloudySunset, CloudyNight,
   WetNoon, WetNoon, WetSunset, WetSunset, WetNight,
   WetCloudyNoon, WetCloudyNoon, WetCloudySunset, WetCloudyNight,
   SoftRainNoon, SoftRainNoon, SoftRainSunset, SoftRainNight,
   MidRainyNoon, MidRainSunset, MidRainyNight,
   HardRainNoon, HardRainSunset, HardRainNight, DustStorm]
seed: 100001
collect:
  episodes: 70000
  # Less than a tick: the next frame would be much the same picture.
  duration_s: 0.01
  frame_every: 1
  random_cameras: true
  start:
    s_m: anywhere
    cross_track_m: [-0.9, 0.9]
    heading_error_rad: [-0.2, 0.2]
    speed_mps: [0, 12]
