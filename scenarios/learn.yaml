# The recipe of the bundled models: rocbf learn scenarios/learn.yaml --out runs/models
map: maps/loop.xodr
route: {road: 1, lane: -1}
learn:
  barrier: learn/barrier.yaml
  barrier_at_speed: learn/barrier-at-speed.yaml
  guard: learn/guard.yaml
  following: learn/following.yaml
  train_barrier: {estimation_error_m: 0.3, data: {mirror: true, boundary_share: 0.05, lipschitz: 0.6}}
  perception: learn/perception.yaml
  tuning: learn/tuning.yaml
  calibration: learn/calibration.yaml
  train_perception: {width: 0.25, epochs: 20, batch_size: 64, learning_rate: 0.007, level: 0.993}
  tune_perception: {epochs: 16, learning_rate: 0.005}
