package org.eupnea.backend.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.restassured.path.json.JsonPath;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eupnea.backend.jobs.RecurringJob;
import org.eupnea.backend.tenancy.Actor;
import org.eupnea.backend.tenancy.Tenant;

/** A new clinic, made through the API, with one caller for each role. */
public final class TestClinic {
  public final String id;
  public final Caller admin;
  public final Caller physician;
  public final Caller technician;
  public final Caller client;

  public TestClinic() {
    String domain = "@" + UUID.randomUUID() + ".example";
    id =
        Caller.operator()
            .post(
                "clinics",
                Map.of(
                    "clinicName",
                    "Test Clinic",
                    "timeZone",
                    "Europe/Berlin",
                    "name",
                    "An Admin",
                    "email",
                    "admin" + domain))
            .getString("id");
    admin = member("admin" + domain);
    for (String role : List.of("physician", "technician")) {
      admin.post(
          "clinic/staff",
          Map.of("name", "A " + role, "email", role + domain, "roles", List.of(role)));
    }
    physician = member("physician" + domain);
    technician = member("technician" + domain);
    client =
        Caller.with(
            "service-account",
            Map.of(
                "azp",
                admin.post("clinic/api-clients", Map.of("name", "Records")).getString("clientId")));
  }

  public Caller member(String email) {
    return Caller.with(email, Map.of("organization", List.of(id)));
  }

  public String patient(String mrn, String givenName, String familyName) {
    return client
        .post(
            "patients",
            Map.of(
                "mrn",
                mrn,
                "givenName",
                givenName,
                "familyName",
                familyName,
                "birthDate",
                "1956-04-03"))
        .getString("id");
  }

  public String study(String patientId) {
    return client.post("patients/" + patientId + "/studies", Map.of("nights", 1)).getString("id");
  }

  public String study() {
    return study(patient(UUID.randomUUID().toString(), "Sample", "Sleeper"));
  }

  /** Uploads, and gives the study once no night is queued. */
  public JsonPath analyse(String studyId, Map<String, byte[]> files) {
    assertThat(client.upload(studyId, files).statusCode()).isEqualTo(202);
    return settled(studyId);
  }

  public JsonPath analyse(String studyId, byte[] edf) {
    return analyse(studyId, Map.of("night.edf", edf));
  }

  public JsonPath settled(String studyId) {
    return await()
        .atMost(Duration.ofMinutes(3))
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .until(
            () -> client.get("studies/" + studyId),
            study -> !study.getList("nights.status").contains("queued"));
  }

  public JsonPath sign(String studyId, Map<String, Object> more) {
    return physician.post("studies/" + studyId + "/reports", signature(studyId, more));
  }

  public Map<String, Object> signature(String studyId, Map<String, Object> more) {
    Map<String, Object> signature =
        new HashMap<>(
            Map.of(
                "revision", client.get("studies/" + studyId).getInt("revision"), "reviewed", true));
    signature.putAll(more);
    return signature;
  }

  public void set(String setting, Object value) {
    Map<String, Object> settings = admin.get("clinic").getMap("settings");
    settings.put(setting, value);
    admin.put("clinic/settings", settings);
  }

  /** Runs what a worker would run at its next interval. */
  public void run(RecurringJob job) {
    inside(job::run);
  }

  /** Runs the service's own code, with this clinic bound. */
  public void inside(Runnable work) {
    Tenant.run(UUID.fromString(id), Actor.SYSTEM, work);
  }
}
