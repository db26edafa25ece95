# The rocbf archive on a JRE. docs/carla.md says how far this file has been checked.
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B --no-transfer-progress -Dquick -Parchive -DskipTests -pl cli -am package \
    && mkdir unpacked \
    && tar -xzf cli/target/rocbf-*.tar.gz --strip-components=1 -C unpacked

FROM eclipse-temurin:17-jre-jammy
RUN useradd --create-home --uid 1000 rocbf \
    && install -d -o rocbf /runs
COPY --from=build /src/unpacked /opt/rocbf
USER 1000
WORKDIR /opt/rocbf
ENTRYPOINT ["/opt/rocbf/rocbf"]
CMD ["demo", "--out", "/runs/demo"]
