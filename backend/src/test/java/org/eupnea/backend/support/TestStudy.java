package org.eupnea.backend.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;

/** A patient with one order, and what staff do with it. */
public final class TestStudy {
  public static final Map<String, Object> LOW_RISK =
      Map.of(
          "snoring",
          false,
          "sleepiness",
          false,
          "witnessedPauses",
          false,
          "hypertension",
          false,
          "heightCm",
          170,
          "weightKg",
          60,
          "neckCm",
          33,
          "sex",
          "female",
          "conditions",
          List.of(),
          "sharesRoom",
          false);

  public final TestClinic clinic;
  public final String patientId;
  public final String id;
  public final String path;
  private final String link;

  public TestStudy(TestClinic clinic, Map<String, Object> order) {
    this.clinic = clinic;
    patientId = clinic.patient(UUID.randomUUID().toString().substring(0, 8), "Ann", "Original");
    JsonPath ordered = clinic.client.post("patients/" + patientId + "/studies", order);
    id = ordered.getString("id");
    path = "studies/" + id;
    link = ordered.getString("link");
  }

  /** One night, in a clinic of its own. */
  public TestStudy() {
    this(new TestClinic(), Map.of());
  }

  /** The text of a PDF, on one line. */
  public static String textOf(byte[] pdf) {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      return new PDFTextStripper().getText(document).replaceAll("\\s+", " ");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public JsonPath read() {
    return clinic.settled(id);
  }

  public String status() {
    return read().getString("status");
  }

  public JsonPath analyse(byte[] edf) {
    return clinic.analyse(id, edf);
  }

  /** The path of the first night. */
  public String night() {
    return "nights/" + read().getString("nights[0].id");
  }

  public Map<String, Object> editing(Map<String, Object> edits) {
    return new HashMap<>(
        Map.of("version", clinic.client.get(night()).getInt("version"), "edits", edits));
  }

  public JsonPath edit(Map<String, Object> edits) {
    return clinic.client.put(night() + "/edits", editing(edits));
  }

  public JsonPath sign(Map<String, Object> more) {
    return clinic.sign(id, more);
  }

  public String refusalToSign(Map<String, Object> more) {
    return clinic.physician.refusal("POST", path + "/reports", clinic.signature(id, more));
  }

  public void answer(Map<String, Object> changes) {
    Map<String, Object> answers = new HashMap<>(LOW_RISK);
    answers.putAll(changes);
    clinic.client.put(path + "/questionnaire", answers);
  }

  public void changePatient(String field, String value) {
    Map<String, Object> patient = clinic.client.get("patients/" + patientId).getMap("");
    patient.put(field, value);
    clinic.client.put("patients/" + patientId, patient);
  }

  public String page() {
    return clinic.physician.page("/" + path);
  }

  public JsonPath fhir() {
    return new JsonPath(new String(clinic.client.download(path + "/fhir"), UTF_8));
  }

  /** A document's text. It is left in target/reports, under the name, for people to look at. */
  public String document(String file, String name) {
    byte[] pdf = clinic.client.download(path + "/" + file);
    try {
      Files.write(
          Files.createDirectories(Path.of("target/reports")).resolve(name + "-" + file), pdf);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return textOf(pdf);
  }

  public TestPhone phone() {
    return new TestPhone(link);
  }
}
