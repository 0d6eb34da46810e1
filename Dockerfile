FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -q -B -Dquick -Dmaven.test.skip=true -pl distribution -am package \
    && mkdir /opt/strutwork \
    && tar -xzf distribution/target/strutwork-*.tar.gz -C /opt/strutwork --strip-components=1

FROM eclipse-temurin:17-jre
COPY --from=build /opt/strutwork /opt/strutwork
# The first run records the archive that shortens start-up.
RUN /opt/strutwork/bin/strutwork --version
USER 10001:10001
EXPOSE 50051
ENTRYPOINT ["/opt/strutwork/bin/strutwork"]
# The server refuses this address until it is given tokens or client certificates.
ENV STRUTWORK_ADDRESS=0.0.0.0
CMD ["serve"]
