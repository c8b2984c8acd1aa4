package org.eupnea.backend.patient;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.eupnea.backend.support.TestClinic;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class RosterTest {
  private static final String HEADER = "MRN,First name,Last name,DOB\n";

  private TestClinic clinic;

  @BeforeEach
  void newClinic() {
    clinic = new TestClinic();
  }

  private JsonPath importing(String query, String text) {
    return clinic.client.post("patients/import" + query, text.getBytes(UTF_8));
  }

  private List<String> found(String query) {
    return clinic.client.get("patients?q=" + query).getList("items.mrn");
  }

  @Test
  void searchIgnoresCaseAccentsAndOrderAndPagesToTheEnd() {
    clinic.patient("007", "Zoë", "Østergård");
    clinic.patient("008", "Łukasz", "O'Brien");
    String archived = clinic.patient("009", "Zoe", "Gone");
    clinic.client.put("patients/" + archived + "/archive", Map.of("archived", true));
    assertThat(found("ZOE osterg")).containsExactly("007");
    assertThat(found("obrien lukasz")).containsExactly("008");
    assertThat(found("%")).isEmpty();
    assertThat(found("3 Apr 1956")).containsExactly("008", "007");
    assertThat(found("zoe&archived=true")).containsExactly("009");
    JsonPath second =
        clinic.client.get(
            "patients?limit=1&after=" + clinic.client.get("patients?limit=1").getString("next"));
    assertThat(second.getList("items.mrn")).containsExactly("007");
    assertThat(second.getString("next")).isNull();
  }

  @Test
  void aDuplicateIsRefusedByNumberAndFlaggedByNameAndBirthDate() {
    clinic.patient("1", "Ann", "Müller");
    assertThat(
            clinic
                .client
                .get("patients/" + clinic.patient("2", "Anne", "Muller"))
                .getList("warnings"))
        .hasSize(1);
    assertThat(clinic.client.refusal("POST", "patients", Map.of("mrn", " 1 "))).startsWith("409");
  }

  @Test
  void anImportPreviewsExplainsEachRejectionAndChangesNothingTheSecondTime() {
    String roster =
        "Our patients\n\n"
            + HEADER
            + "007,Ann,Lee,13/04/1956\n008,Bo,Ray,03/04/1956\n\n009,,Kim,1960-01-01\n007,Ann,Other,1970-01-01\n1.2E+11,C,D,1970-01-01\n";
    assertThat(importing("?preview=true", roster).getInt("created")).isEqualTo(2);
    assertThat(found("")).isEmpty();
    JsonPath first = importing("", roster);
    assertThat(first.getList("rejected.row")).containsExactly(7, 8, 9);
    assertThat(first.getString("rejected.reason"))
        .contains("given name is missing", "Row 4 has the same", "rounded the record number");
    assertThat(clinic.client.get("patients?q=008").getString("items[0].birthDate"))
        .isEqualTo("1956-04-03");
    JsonPath again = importing("", roster);
    assertThat(List.of(again.getInt("created"), again.getInt("updated"), again.getInt("unchanged")))
        .containsExactly(0, 0, 2);
    assertThat(importing("", HEADER + "007,Ann,Married,1956-04-13\n").getInt("updated"))
        .isEqualTo(1);
    assertThat(importing("", HEADER + "007,Some,Body,1999-04-13\n").getString("rejected[0].reason"))
        .contains("another name and date of birth");
  }

  @Test
  void dayAndMonthAreNeverGuessed() {
    String roster = HEADER + "1,A,B,03/04/1956\n";
    assertThat(importing("", roster).getString("rejected[0].reason"))
        .contains("day first or month first");
    assertThat(
            importing("?preview=true&dateOrder=day_first", roster).getString("sample[0].birthDate"))
        .isEqualTo("1956-04-03");
    clinic.set("dateOrder", "month_first");
    assertThat(importing("", roster).getString("sample[0].birthDate")).isEqualTo("1956-03-04");
  }

  @Test
  void aWorkbookAndAWindowsFileGiveTheSamePatient() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = workbook.newWorksheet("Roster");
      String[] cells = {
        "Record number", "Given name", "Surname", "Date of birth", "007", "José", "Núñez"
      };
      IntStream.range(0, cells.length).forEach(i -> sheet.value(i / 4, i % 4, cells[i]));
      sheet.value(1, 3, LocalDate.of(1956, 4, 3));
    }
    assertThat(clinic.client.post("patients/import", bytes.toByteArray()).getInt("created"))
        .isEqualTo(1);
    JsonPath windows =
        clinic.client.post(
            "patients/import",
            "mrn;given;family;born\r\n007;José;Núñez;3 Apr 1956\r\n"
                .getBytes(Charset.forName("windows-1252")));
    assertThat(windows.getInt("unchanged")).isEqualTo(1);
    byte[] mixed = (HEADER + "8,Zoë,Müller,1971-12-25\n9,A,B?,1971-12-25\n").getBytes(UTF_8);
    mixed[mixed.length - 13] = (byte) 0xE9;
    assertThat(clinic.client.post("patients/import", mixed).getList("sample.givenName"))
        .doesNotContain("ZoÃ«");
    assertThat(clinic.client.refusal("POST", "patients/import", "a,b\n1,2".getBytes(UTF_8)))
        .contains("400", "no column for");
  }

  @Test
  void aHostileNameStaysTextInPagesAndExportsAndImportsBackUnchanged() {
    String id = clinic.patient("-1", "=cmd|'x'!A1", "<b>\"Bold\"</b>");
    for (String page :
        List.of("/patients", "/patients/" + id, "/studies/" + clinic.study(id), "/")) {
      assertThat(clinic.admin.page(page)).contains("&lt;b&gt;&quot;Bold").doesNotContain("<b>\"");
    }
    String export = new String(clinic.client.download("patients.csv"), UTF_8);
    assertThat(export).contains("\"'-1\",\"'=cmd|'x'!A1\"");
    assertThat(importing("", export).getInt("unchanged")).isEqualTo(1);
  }

  @Test
  void aRowWithAnotherNameIsHeldForAPersonAndEveryUpdateShowsItsValuesAndIsAudited() {
    String id = clinic.patient("007", "Ann", "Lee");
    String other = HEADER + "007,Some,Body,1956-04-03\n";
    for (String query : List.of("?preview=true", "")) {
      JsonPath answer = importing(query, other);
      assertThat(answer.getInt("updated")).isZero();
      assertThat(answer.getString("rejected[0].reason")).contains("held until someone confirms");
      assertThat(answer.getList("held[0].fields.before")).containsExactly("Ann", "Lee");
      assertThat(answer.getList("held[0].fields.after")).containsExactly("Some", "Body");
    }
    assertThat(found("ann lee")).containsExactly("007");

    JsonPath accepted = importing("?accept=" + id, other);
    assertThat(accepted.getList("changes[0].fields.field"))
        .containsExactly("given name", "family name");
    assertThat(found("some body")).containsExactly("007");
    assertThat(clinic.admin.page("/audit?patientId=" + id))
        .contains("Update from a roster: given name, family name");
  }
}
