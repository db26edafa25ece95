# Pictures for the lane network: one from each of many starts, through every kind of camera.
# A generated map has one look, so there are many maps.
map:
  - {generate: 500, layout: junctions}
  - {generate: 500, layout: town}
  - {generate: 200, layout: splits}
  - {generate: 300}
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
seed: 1
collect:
  episodes: 60000
  # Less than a tick: the next frame would be much the same picture.
  duration_s: 0.01
  frame_every: 1
  random_cameras: true
  start:
    s_m: anywhere
    cross_track_m: [-0.9, 0.9]
    heading_error_rad: [-0.2, 0.2]
    speed_mps: [0, 12]
