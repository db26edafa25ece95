# docker compose run --rm agent                          drives the stand-in
# docker compose --profile carla run --rm carla-doctor   checks the real simulator
# docker compose --profile carla run --rm carla-agent    drives it
#
# CARLA's protocol has no authentication, so no port is published.
name: rocbf

x-rocbf: &rocbf
  build: .
  init: true
  volumes: ["runs:/runs"]
  # Time to remove our actors from the server.
  stop_grace_period: 30s

x-listening: &listening
  test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/2000"]
  interval: 2s
  retries: 150

services:
  sim:
    <<: *rocbf
    command: [sim, --host, 0.0.0.0, --port, "2000"]
    healthcheck: *listening

  agent:
    <<: *rocbf
    command: [drive, scenarios/demo.yaml, --server, "sim:2000", --out, /runs/stand-in, --force]
    depends_on:
      sim: {condition: service_healthy}

  carla:
    profiles: [carla]
    image: carlasim/carla:0.9.16
    command: [bash, CarlaUE4.sh, -RenderOffScreen, -nosound]
    environment:
      NVIDIA_DRIVER_CAPABILITIES: all
    deploy:
      resources:
        reservations:
          devices:
            - {driver: nvidia, count: 1, capabilities: [gpu]}
    healthcheck: *listening

  # CARLA opens its port well before it answers, hence the long timeouts.
  carla-doctor:
    <<: *rocbf
    profiles: [carla]
    command: [doctor, --server, "carla:2000,timeout=60", --map, Town04]
    depends_on:
      carla: {condition: service_healthy}

  carla-agent:
    <<: *rocbf
    profiles: [carla]
    command: [drive, scenarios/towns/lap.yaml, --server, "carla:2000,timeout=60", --out, /runs/carla, --force]
    depends_on:
      carla: {condition: service_healthy}

volumes:
  runs:
