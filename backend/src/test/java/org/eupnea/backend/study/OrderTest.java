package org.eupnea.backend.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eupnea.backend.support.Backstage;
import org.eupnea.backend.support.Caller;
import org.eupnea.backend.support.Simulated;
import org.eupnea.backend.support.TestClinic;
import org.eupnea.backend.web.Tokens;
import org.junit.jupiter.api.Test;

@QuarkusTest
class OrderTest {
  @Inject Reminders reminders;
  @Inject StalledStudies stalledStudies;

  Function<String, List<String>> mailbox;

  private static String studyOpenedBy(String textWithLink) {
    Matcher link = Pattern.compile("https://sleep\\.example/p/#([\\w-]{43})").matcher(textWithLink);
    assertThat(link.find()).as(textWithLink).isTrue();
    assertThat(Caller.linkOpens(link.group())).isTrue();
    assertThat(Backstage.sql("select link::text from link").toString())
        .doesNotContain(link.group(1));
    String hash = Tokens.sha256(link.group(1).getBytes(UTF_8));
    return Backstage.sql("select study_id from link where token_hash = '" + hash + "'").get(0);
  }

  @Test
  void theMailHoldsAWorkingLinkAndNoHealthDataAndIsFollowedByTwoReminders() {
    TestClinic clinic = new TestClinic();
    String address = UUID.randomUUID() + "@example.org";
    String patientId =
        clinic
            .client
            .post(
                "patients",
                Map.of(
                    "mrn",
                    "M-77",
                    "givenName",
                    "Maija",
                    "familyName",
                    "Posti",
                    "birthDate",
                    "1956-04-03",
                    "email",
                    address))
            .getString("id");
    String studyId =
        clinic
            .client
            .post("patients/" + patientId + "/studies", Map.of("email", true))
            .getString("id");
    for (int sent = 1; sent <= 3; sent++) {
      int expected = sent;
      await()
          .until(
              () ->
                  mailbox.apply(address).size() == expected
                      && Backstage.sql(
                              "select 1 from scheduled_tasks where task_instance like '%"
                                  + studyId
                                  + "%'")
                          .isEmpty());
      Backstage.sql(
          "update study set mailed_at = now() - interval '4 days' where id = '" + studyId + "'");
      clinic.run(reminders);
    }
    assertThat(Backstage.sql("select reminders from study where id = '" + studyId + "'"))
        .containsExactly("2");
    assertThat(mailbox.apply(address).get(2)).contains("Reminder");
    for (String mail : mailbox.apply(address)) {
      assertThat(mail.replaceAll("https\\S+|\\S+@\\S+", ""))
          .doesNotContainIgnoringCase("Maija", "Posti", "M-77", "1956", "apnea", "sleep");
      assertThat(studyOpenedBy(mail)).isEqualTo(studyId);
    }
  }

  @Test
  void reissuingCanRevokeTheEarlierLinks() {
    TestClinic clinic = new TestClinic();
    String path = "studies/" + clinic.study() + "/links";
    String first = clinic.client.post(path, Map.of()).getString("link");
    assertThat(Caller.linkOpens(first)).isTrue();
    String second = clinic.client.post(path, Map.of("revokeOthers", true)).getString("link");
    assertThat(List.of(Caller.linkOpens(first), Caller.linkOpens(second)))
        .containsExactly(false, true);
    clinic.client.ok("DELETE", path, null);
    assertThat(Caller.linkOpens(second)).isFalse();
  }

  @Test
  void anOrderForManyIsWholeOrNothing() {
    TestClinic clinic = new TestClinic();
    List<String> ids = List.of(clinic.patient("1", "A", "B"), clinic.patient("2", "C", "D"));
    assertThat(clinic.client.refusal("POST", "studies", Map.of("patientIds", ids, "email", true)))
        .contains("has no email address");
    assertThat(clinic.client.get("worklist").getList("items")).isEmpty();
    assertThat(
            clinic
                .client
                .post("studies", Map.of("patientIds", ids, "nights", 3))
                .getList("items.link"))
        .hasSize(2)
        .doesNotHaveDuplicates();
    assertThat(clinic.client.get("worklist").getList("items.queue"))
        .containsExactly("not_started", "not_started");
  }

  @Test
  void theWorklistPutsTheUrgentFirstAndFiltersByPhysician() {
    TestClinic clinic = new TestClinic();
    String waiting = clinic.study();
    String mild = clinic.study();
    String severe = clinic.study();
    clinic.analyse(mild, Simulated.night(14));
    clinic.analyse(severe, Simulated.night(55));
    assertThat(clinic.client.get("worklist").getList("items.studyId"))
        .containsExactly(severe, mild, waiting);
    String physicianId =
        clinic.admin.get("clinic/staff").getString("items.find { it.roles == ['physician'] }.id");
    clinic.client.put("studies/" + mild + "/physician", Map.of("physicianId", physicianId));
    assertThat(clinic.client.get("worklist?physicianId=" + physicianId).getList("items.studyId"))
        .containsExactly(mild);
  }

  @Test
  void aStudyWhosePatientStopsAfterOneNightComesUpForReviewAWeekLater() {
    TestClinic clinic = new TestClinic();
    String studyId =
        clinic
            .client
            .post("patients/" + clinic.patient("1", "A", "B") + "/studies", Map.of("nights", 3))
            .getString("id");
    assertThat(clinic.analyse(studyId, Simulated.night(14)).getString("status"))
        .isEqualTo("recording");
    Backstage.sql(
        "update night set created_at = now() - interval '8 days' where study_id = '%1$s'; update study set changed_at = now() - interval '8 days' where id = '%1$s'"
            .formatted(studyId));
    clinic.run(stalledStudies);
    assertThat(clinic.client.get("worklist").getList("items.queue")).containsExactly("to_review");
  }

  @Test
  void formFieldsTakeADecimalCommaAndRefuseWhatIsUnanswered() {
    TestClinic clinic = new TestClinic();
    String study = "studies/" + clinic.study();
    assertThat(clinic.client.refusal("PUT", study + "/questionnaire", Map.of("snoring", true)))
        .contains("400", "missing");
    clinic.client.put(
        study + "/questionnaire",
        Map.of(
            "snoring",
            "true",
            "sleepiness",
            false,
            "witnessedPauses",
            false,
            "hypertension",
            false,
            "weightKg",
            "81,5"));
    assertThat(clinic.client.get(study).getDouble("questionnaire.weightKg")).isEqualTo(81.5);
  }
}
