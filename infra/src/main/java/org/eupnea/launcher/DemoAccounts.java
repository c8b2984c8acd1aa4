package org.eupnea.launcher;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The demo's clinics and sign-ins. The service reads the same file to create them. */
record DemoAccounts(String url, List<Clinic> clinics) {
  record Clinic(
      String name, String tokenUrl, String clientId, String clientSecret, List<User> users) {}

  record User(String role, String username, String password) {}

  static DemoAccounts of(DataFolder data, String url, String keycloakUrl) throws IOException {
    List<Clinic> clinics = new ArrayList<>();
    for (String place : List.of("Harbour", "Hillside")) {
      String key = place.toLowerCase(Locale.ROOT);
      String password = data.secret("demo-password-" + key).substring(0, 12);
      clinics.add(
          new Clinic(
              place + " Demo Clinic",
              keycloakUrl + "/realms/eupnea/protocol/openid-connect/token",
              "demo-" + key,
              data.secret("demo-client-" + key),
              Stream.of("admin", "physician", "technician")
                  .map(role -> new User(role, role + "@" + key + ".example", password))
                  .toList()));
    }
    return new DemoAccounts(url, clinics);
  }

  void write(Path file) throws IOException {
    new ObjectMapper().writerWithDefaultPrettyPrinter().writeValue(file.toFile(), this);
  }

  void print() {
    for (Clinic clinic : clinics) {
      System.out.println(clinic.name());
      clinic
          .users()
          .forEach(
              user -> System.out.printf("  %-30s password %s%n", user.username(), user.password()));
    }
  }
}
