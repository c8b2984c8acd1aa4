package org.eupnea.e2e.hosting;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.eupnea.e2e.harness.Product;

/** The files in docker/, with each container's address changed to a port on loopback. */
final class ComposeFile {
  private static final Path FOLDER = Product.HOME.resolve("docker");

  final Properties secrets = new Properties();
  final Map<String, Integer> ports = new HashMap<>();
  private final JsonNode services =
      new YAMLMapper().readTree(FOLDER.resolve("compose.yaml").toFile()).get("services");

  ComposeFile(String host) throws IOException {
    secrets.load(
        new ProcessBuilder(FOLDER.resolve("make-env").toString(), host).start().getInputStream());
  }

  Map<String, String> environment(String service) {
    Map<String, String> environment = new HashMap<>();
    for (var entry : services.get(service).get("environment").properties()) {
      String value =
          Pattern.compile("\\$\\{(\\w+)[^}]*}")
              .matcher(entry.getValue().asText())
              .replaceAll(
                  name -> requireNonNull(secrets.getProperty(name.group(1)), name.group(1)));
      environment.put(entry.getKey(), onLoopback(value));
    }
    return environment;
  }

  List<String> command(String service) {
    List<String> words = new ArrayList<>();
    services.get(service).get("command").forEach(word -> words.add(word.asText()));
    return words;
  }

  /** Each source that is mounted under this folder of the container, by its path from there. */
  Map<String, Path> mounts(String service, String folder) {
    Map<String, Path> mounts = new HashMap<>();
    for (JsonNode volume : services.get(service).get("volumes")) {
      String[] parts = volume.asText().split(":");
      mounts.put(parts[1].substring(folder.length()), FOLDER.resolve(parts[0]));
    }
    return mounts;
  }

  String caddyfile() throws IOException {
    String local = "admin off\n\tdefault_bind 127.0.0.1\n\tauto_https disable_redirects";
    return onLoopback(Files.readString(FOLDER.resolve("Caddyfile"))).replace("admin off", local);
  }

  /** The statements of databases.sql, with its variables filled in as psql would. */
  List<String> databaseStatements() throws IOException {
    Map<String, String> environment = environment("postgres");
    Map<String, String> variables = new HashMap<>();
    List<String> statements = new ArrayList<>();
    for (String line : Files.readAllLines(FOLDER.resolve("databases.sql"))) {
      if (line.startsWith("\\getenv")) {
        variables.put(line.split(" ")[1], environment.get(line.split(" ")[2]));
      } else if (line.endsWith(";")) {
        statements.add(
            Pattern.compile(":'(\\w+)'")
                .matcher(line)
                .replaceAll(name -> "'" + variables.get(name.group(1)) + "'"));
      }
    }
    return statements;
  }

  private String onLoopback(String text) {
    return Pattern.compile("\\b(postgres|keycloak|eupnea):\\d+")
        .matcher(text)
        .replaceAll(address -> "127.0.0.1:" + ports.get(address.group(1)));
  }
}
