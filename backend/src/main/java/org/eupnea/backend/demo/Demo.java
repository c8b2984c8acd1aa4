package org.eupnea.backend.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.eupnea.backend.clinic.Clinic;
import org.eupnea.backend.clinic.Clinics;
import org.eupnea.backend.clinic.Directory;
import org.eupnea.backend.clinic.Staff;
import org.eupnea.backend.tenancy.Actor;
import org.eupnea.backend.tenancy.Role;
import org.eupnea.backend.tenancy.Tenant;
import org.eupnea.backend.web.Show;
import org.jboss.logging.Logger;

/**
 * Adds, once, the clinics that the launcher's demo.json names. The node is not ready until then.
 */
@Readiness
@Singleton
class Demo implements HealthCheck {
  private static final Logger LOG = Logger.getLogger(Demo.class);
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  @Inject ObjectMapper json;
  @Inject Clinics clinics;
  @Inject Staff staff;
  @Inject Directory directory;
  @Inject DemoPatients patients;

  @ConfigProperty(name = "eupnea.demo-file")
  Optional<Path> file;

  private volatile boolean seeding;

  void start(@Observes StartupEvent unused) {
    if (file.isPresent() && !Files.exists(marker())) {
      seeding = true;
      Thread thread = new Thread(this::seed, "demo");
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  public HealthCheckResponse call() {
    return HealthCheckResponse.named("demo").status(!seeding).build();
  }

  private Path marker() {
    return file.orElseThrow().resolveSibling("demo.seeded");
  }

  private void seed() {
    try {
      awaitRealm();
      List<Runnable> later = new ArrayList<>();
      for (JsonNode entry : json.readTree(file.orElseThrow().toFile()).path("clinics")) {
        boolean first = later.isEmpty();
        Tenant.run(
            null,
            Actor.SYSTEM,
            () -> {
              UUID clinicId = QuarkusTransaction.requiringNew().call(() -> clinic(entry));
              later.add(() -> Tenant.run(clinicId, Actor.SYSTEM, () -> patients.seed(first)));
            });
      }
      later.forEach(Runnable::run);
      Files.writeString(marker(), "The demo clinics have been added.\n");
      seeding = false;
    } catch (IOException | InterruptedException | RuntimeException e) {
      LOG.error("The demo could not be added", e);
      io.quarkus.runtime.Quarkus.asyncExit(1);
    }
  }

  /** Keycloak starts beside us, and gets its realm when it is up. */
  private void awaitRealm() throws InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (true) {
      try {
        Tenant.run(null, Actor.SYSTEM, () -> directory.findUser("operator"));
        return;
      } catch (RuntimeException e) {
        if (Instant.now().isAfter(deadline)) {
          throw e;
        }
        Thread.sleep(1000);
      }
    }
  }

  private UUID clinic(JsonNode entry) {
    String name = entry.path("name").asText();
    String clientId = entry.path("clientId").asText();
    Clinic begun =
        Clinic.find(
                "from Clinic where id in (select clinicId from ApiClient where clientId = ?1)",
                clientId)
            .firstResult();
    if (begun != null) {
      return begun.id;
    }
    Clinic clinic =
        clinics.create(
            name, ZoneId.of(ZoneId.systemDefault().getId().replaceAll("^Etc/UTC$", "UTC")));
    for (JsonNode user : entry.path("users")) {
      Role role = Role.valueOf(user.path("role").asText().toUpperCase(Locale.ROOT));
      staff.add(
          clinic,
          (role == Role.PHYSICIAN ? "Dr " : "") + "Demo " + Show.label(role),
          user.path("username").asText(),
          Set.of(role),
          user.path("password").asText(),
          false);
    }
    staff.addClient(clinic, "Demo client", clientId, entry.path("clientSecret").asText());
    return clinic.id;
  }
}
