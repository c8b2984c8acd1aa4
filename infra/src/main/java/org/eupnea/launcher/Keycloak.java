package org.eupnea.launcher;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** Unpacks, builds and starts Keycloak. */
final class Keycloak {
  private final DataFolder data;
  private final Path home;

  /** The built program holds no data, so it is kept beside the build where that can be written. */
  Keycloak(DataFolder data) throws IOException, InterruptedException {
    this.data = data;
    Path target = Launcher.home().resolve("infra/target");
    Path programs =
        Files.createDirectories(
            Files.isWritable(target) ? target.resolve("runtime") : data.resolve("runtime"));
    try (FileSystem zip = FileSystems.newFileSystem(target.resolve("lib/keycloak.zip"));
        Stream<Path> top = Files.list(zip.getPath("/"));
        FileChannel lock =
            FileChannel.open(
                programs.resolve("keycloak.lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE)) {
      Path packed = top.findFirst().orElseThrow();
      home = programs.resolve(packed.getFileName().toString());
      lock.lock();
      if (!Files.exists(home.resolve("built"))) {
        build(packed);
      }
      copy(Launcher.home().resolve("infra/keycloak/themes"), home.resolve("themes"));
    }
  }

  /** {@code address} is where browsers reach it. */
  Child start(Postgres postgres, int port, int managementPort, String address) throws IOException {
    ProcessBuilder command =
        command(
            "start",
            "--optimized",
            "--cache=local",
            "--http-enabled=true",
            "--http-host=127.0.0.1",
            "--http-port=" + port,
            "--http-management-port=" + managementPort,
            "--hostname=" + address,
            "--hostname-backchannel-dynamic=true",
            "--db-url=" + postgres.url("keycloak"),
            "--db-username=keycloak",
            "--db-pool-max-size=20");
    command
        .environment()
        .putAll(
            Map.of(
                "KC_DB_PASSWORD",
                data.secret("keycloak"),
                "KC_BOOTSTRAP_ADMIN_CLIENT_ID",
                Realm.LAUNCHER_CLIENT,
                "KC_BOOTSTRAP_ADMIN_CLIENT_SECRET",
                data.secret(Realm.LAUNCHER_CLIENT)));
    return new Child(data, "keycloak", command);
  }

  private void build(Path packed) throws IOException, InterruptedException {
    System.out.println("  preparing Keycloak, which is done once");
    if (Files.exists(home)) {
      PathUtils.deleteDirectory(home);
    }
    copy(packed, home);
    try (Child build =
        new Child(data, "keycloak", command("build", "--db=postgres", "--health-enabled=true"))) {
      build.awaitSuccess();
    }
    Files.createFile(home.resolve("built"));
  }

  private ProcessBuilder command(String... arguments) {
    ProcessBuilder command =
        new ProcessBuilder(
            Stream.concat(
                    Stream.of("sh", home.resolve("bin/kc.sh").toString()), Stream.of(arguments))
                .toList());
    // Keycloak is a Quarkus program too, and must not take the service's settings for its own.
    command.environment().keySet().removeIf(name -> name.matches("(QUARKUS|EUPNEA)_.*"));
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    command
        .environment()
        .put("JAVA_OPTS_APPEND", "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=160m");
    return command;
  }

  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Path copy = to.resolve(from.relativize(file).toString());
        if (Files.isDirectory(file)) {
          Files.createDirectories(copy);
        } else {
          Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }
}
