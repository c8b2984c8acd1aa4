# Build from the repository's root: docker build -f docker/Dockerfile -t eupnea .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -ntp -Dmaven.test.skip -pl backend -am package

FROM eclipse-temurin:17-jre
RUN useradd --uid 10001 --no-create-home --home-dir /tmp eupnea \
    && install -d -o eupnea /var/lib/eupnea
COPY --from=build /source/backend/target/quarkus-app /opt/eupnea
USER 10001
EXPOSE 8080
# The audio decoder is unpacked under user.home, so that must be writable.
ENV JAVA_TOOL_OPTIONS="-XX:MaxRAMPercentage=70 -Duser.home=/tmp -Djava.awt.headless=true"
ENTRYPOINT ["java", "-jar", "/opt/eupnea/quarkus-run.jar"]
