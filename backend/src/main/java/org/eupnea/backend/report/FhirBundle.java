package org.eupnea.backend.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eupnea.backend.analysis.ScoredNight;
import org.eupnea.backend.patient.Patient;
import org.eupnea.backend.web.Show;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.referral.Findings;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Oximetry;
import org.eupnea.engine.result.Positions;
import org.eupnea.engine.result.Result;
import org.jspecify.annotations.Nullable;

/** A study as a FHIR R4 collection. LOINC has no REI, so the indices carry codes of ours. */
final class FhirBundle {
  private static final String LOINC = "http://loinc.org";
  private static final String OURS = "urn:eupnea:measure";

  private final Dossier dossier;
  private final ObjectNode bundle =
      JsonNodeFactory.instance.objectNode().put("resourceType", "Bundle").put("type", "collection");
  private final String status;
  private final ObjectNode report;

  private FhirBundle(Dossier dossier) {
    this.dossier = dossier;
    status =
        dossier.report() == null ? "preliminary" : dossier.amended() == null ? "final" : "amended";
    bundle.put("timestamp", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    report =
        about(entry("DiagnosticReport", "report"), LOINC, "28633-6", "Home sleep apnea test")
            .put("status", status);
  }

  static String of(Dossier dossier) {
    FhirBundle writer = new FhirBundle(dossier);
    writer.people();
    writer.conclusion();
    writer.observations();
    return writer.bundle.toString();
  }

  private void people() {
    Patient patient = dossier.patient();
    ObjectNode resource =
        entry("Patient", "patient")
            .put("birthDate", patient.birthDate.toString())
            .put("gender", patient.sex == null ? "unknown" : Show.wire(patient.sex));
    resource
        .putArray("identifier")
        .addObject()
        .put("system", "urn:uuid:" + dossier.clinic().id)
        .put("value", patient.mrn);
    resource
        .putArray("name")
        .addObject()
        .put("family", patient.familyName)
        .putArray("given")
        .add(patient.givenName);
    entry("Organization", "clinic").put("name", dossier.clinic().name);
    report.putArray("performer").addObject().put("reference", url("clinic"));
  }

  private void conclusion() {
    Findings findings = dossier.referral().findings;
    String advice = Wording.advice(dossier.outcome(), dossier.urgent());
    Stream<String> notices =
        dossier.nights().stream().flatMap(night -> Wording.notices(night).stream()).distinct();
    report.put(
        "conclusion",
        Stream.of(
                Stream.of(Wording.finding(findings) + ".", Wording.basis(findings), advice + "."),
                dossier.reasons().stream(),
                notices,
                Stream.of(Wording.NOT_A_DEVICE))
            .flatMap(Function.identity())
            .collect(Collectors.joining(" ")));
    report.put("effectiveDateTime", dossier.nights().get(0).night().date().toString());
    Report signed = dossier.report();
    if (signed != null) {
      report
          .put("issued", signed.signedAt.truncatedTo(ChronoUnit.SECONDS).toString())
          .putArray("resultsInterpreter")
          .addObject()
          .put("display", signed.signedBy);
      if (dossier.outcome().refers()) {
        about(
                entry("ServiceRequest", "referral"),
                "urn:eupnea:outcome",
                Show.wire(dossier.outcome()),
                advice)
            .put("status", "active")
            .put("intent", "order")
            .put("priority", dossier.urgent() ? "urgent" : "routine")
            .putObject("requester")
            .put("display", signed.signedBy);
      }
    }
  }

  private void observations() {
    Index index = dossier.referral().findings.index();
    observe(
        null,
        OURS,
        "index",
        "Index of the study (" + (index == null ? "none" : index.name()) + ")",
        index == null ? null : Double.valueOf(index.perHour()),
        "/h");
    for (ScoredNight night : dossier.nights()) {
      Result result = night.result();
      observe(
          night,
          OURS,
          "monitoring-time",
          "Monitoring time",
          minutes(result.monitoringSeconds()),
          "min");
      observe(night, OURS, "rei", "Respiratory event index", result.rei(), "/h");
      observe(
          night,
          OURS,
          "estimated-ahi",
          "Estimated apnea-hypopnea index",
          result.estimatedAhi(),
          "/h");
      observe(night, LOINC, "90562-0", "Apnea index", result.counts().apneas().perHour(), "/h");
      observe(
          night,
          OURS,
          "estimated-sleep-time",
          "Estimated sleep time",
          minutes(result.sleepSeconds()),
          "min");
      Oximetry oximetry = result.oximetry();
      if (oximetry != null) {
        observe(night, LOINC, "90567-9", "Oxygen desaturation index, 3 %", oximetry.odi3(), "/h");
        observe(night, OURS, "lowest-spo2", "Lowest SpO2", oximetry.lowestPercent(), "%");
        observe(
            night,
            OURS,
            "time-below-90",
            "Time with SpO2 below 90 %",
            minutes(oximetry.secondsBelow90()),
            "min");
      }
      Positions positions = result.positions();
      if (positions != null) {
        observe(night, OURS, "supine-index", "Index while supine", positions.supineIndex(), "/h");
        observe(
            night,
            OURS,
            "non-supine-index",
            "Index while not supine",
            positions.nonSupineIndex(),
            "/h");
      }
    }
  }

  private void observe(
      @Nullable ScoredNight night,
      String system,
      String code,
      String text,
      @Nullable Double value,
      String unit) {
    if (value == null) {
      return;
    }
    String key = code + (night == null ? "" : night.night().id);
    about(entry("Observation", key), system, code, text)
        .put("status", status)
        .put(
            "effectiveDateTime",
            requireNonNullElse(night, dossier.nights().get(0)).night().date().toString())
        .putObject("valueQuantity")
        .put("value", value)
        .put("unit", unit)
        .put("system", "http://unitsofmeasure.org")
        .put("code", unit);
    report.withArrayProperty("result").addObject().put("reference", url(key));
  }

  private ObjectNode about(ObjectNode resource, String system, String code, String text) {
    resource
        .putObject("code")
        .put("text", text)
        .putArray("coding")
        .addObject()
        .put("system", system)
        .put("code", code);
    resource.putObject("subject").put("reference", url("patient"));
    return resource;
  }

  private ObjectNode entry(String type, String key) {
    return bundle
        .withArrayProperty("entry")
        .addObject()
        .put("fullUrl", url(key))
        .putObject("resource")
        .put("resourceType", type);
  }

  /** The same in every export of this study, so that a receiver can tell an update. */
  private String url(String key) {
    return "urn:uuid:" + UUID.nameUUIDFromBytes((dossier.study().id + key).getBytes(UTF_8));
  }

  private static @Nullable Double minutes(@Nullable Double seconds) {
    return seconds == null ? null : Double.valueOf(Maths.rounded(seconds / 60, 1));
  }
}
