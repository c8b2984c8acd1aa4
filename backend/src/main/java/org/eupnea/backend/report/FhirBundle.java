package org.eupnea.backend.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.eupnea.backend.analysis.ScoredNight;
import org.eupnea.backend.patient.Patient;
import org.eupnea.backend.referral.Diagnosis;
import org.eupnea.backend.referral.Referral;
import org.eupnea.backend.web.Show;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.result.Estimate;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Notice;
import org.eupnea.engine.result.Oximetry;
import org.eupnea.engine.result.Positions;
import org.eupnea.engine.result.Result;
import org.jspecify.annotations.Nullable;

/**
 * A study as a FHIR R4 collection. LOINC's report and apnea index are a polysomnography's, per hour
 * of sleep, so ours carry codes of our own.
 */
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
    bundle.put("timestamp", dossier.now().truncatedTo(ChronoUnit.SECONDS).toString());
    report =
        about(
                entry("DiagnosticReport", "report"),
                "urn:eupnea:report",
                "home-sleep-apnea-test",
                "Home sleep apnea test")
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
    Referral referral = dossier.referral();
    String advice = dossier.advice();
    Report signed = dossier.report();
    Referral.Decision decision = dossier.decision();
    List<String> sentences =
        new ArrayList<>(List.of(dossier.finding() + ".", Wording.basis(referral, decision)));
    referral.doubts.forEach(doubt -> sentences.add("Doubt: " + doubt.text()));
    sentences.add(advice + ".");
    sentences.addAll(dossier.reasons());
    if (signed != null && signed.interpretation != null) {
      sentences.add("Interpretation: " + signed.interpretation);
    }
    if (decision != null && decision.patientMessage() != null) {
      sentences.add("Message to the patient: " + decision.patientMessage());
    }
    sentences.addAll(dossier.notices());
    sentences.add(dossier.indication() + ".");
    sentences.add(Wording.NOT_A_DEVICE);
    report.put("conclusion", String.join(" ", sentences));
    Diagnosis diagnosis = dossier.diagnosis();
    if (diagnosis != null) {
      concept(
          report.withArrayProperty("conclusionCode").addObject(),
          "urn:eupnea:diagnosis",
          Show.wire(diagnosis),
          diagnosis.text());
    }
    for (Notice doubt : referral.doubts) {
      concept(
          report.withArrayProperty("conclusionCode").addObject(),
          "urn:eupnea:doubt",
          doubt.code(),
          doubt.text());
    }
    report.put("effectiveDateTime", dossier.nights().get(0).night().date().toString());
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
    if (index != null) {
      ObjectNode observation =
          observation(
              null,
              OURS,
              "index",
              "Index of the study (" + index.name() + ")",
              index.perHour(),
              "/h");
      if (index.likelyLow() != null && index.likelyHigh() != null) {
        ObjectNode range = observation.putArray("component").addObject();
        concept(
            range.putObject("code"), OURS, "likely-range", "Likely range, on nine nights in ten");
        ObjectNode bounds = range.putObject("valueRange");
        quantity(bounds.putObject("low"), index.likelyLow(), "/h");
        quantity(bounds.putObject("high"), index.likelyHigh(), "/h");
      }
    }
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
      observe(
          night,
          OURS,
          "apnea-index",
          "Apneas per hour of monitoring",
          result.counts().apneas().perHour(),
          "/h");
      observe(
          night,
          OURS,
          "estimated-sleep-time",
          "Estimated sleep time",
          minutes(result.sleepSeconds()),
          "min");
      for (Estimate estimate : result.estimates()) {
        String sensor = Show.wire(estimate.sensor());
        observe(
            night,
            OURS,
            "estimate-" + sensor,
            "Events by one sensor alone (" + sensor + ")",
            estimate.perHour(),
            "/h");
      }
      Oximetry oximetry = result.oximetry();
      if (oximetry != null) {
        observe(
            night,
            LOINC,
            "90567-9",
            "Oxygen desaturation index, 3 %, per hour of oximetry",
            oximetry.sparse() ? null : oximetry.odi3(),
            "/h");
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
    if (value != null) {
      observation(night, system, code, text, value, unit);
    }
  }

  /**
   * A rate on treatment has a code of its own, so that no receiver files it as a diagnostic one.
   */
  private ObjectNode observation(
      @Nullable ScoredNight night,
      String system,
      String code,
      String text,
      double value,
      String unit) {
    String key = code + (night == null ? "" : night.night().id);
    boolean residual =
        unit.equals("/h") && (night == null ? dossier.referral().therapy != null : night.treated());
    ObjectNode resource = entry("Observation", key);
    about(
            resource,
            system,
            residual && system.equals(OURS) ? "residual-" + code : code,
            text + (residual ? ", on treatment" : ""))
        .put("status", status)
        .put(
            "effectiveDateTime",
            requireNonNullElse(night, dossier.nights().get(0)).night().date().toString());
    quantity(resource.putObject("valueQuantity"), value, unit);
    for (Notice doubt : night == null ? dossier.referral().doubts : night.doubts(dossier.study())) {
      resource.withArrayProperty("note").addObject().put("text", "Doubt: " + doubt.text());
    }
    report.withArrayProperty("result").addObject().put("reference", url(key));
    return resource;
  }

  private static void quantity(ObjectNode node, double value, String unit) {
    node.put("value", value)
        .put("unit", unit)
        .put("system", "http://unitsofmeasure.org")
        .put("code", unit);
  }

  private static void concept(ObjectNode node, String system, String code, String text) {
    node.put("text", text).putArray("coding").addObject().put("system", system).put("code", code);
  }

  private ObjectNode about(ObjectNode resource, String system, String code, String text) {
    concept(resource.putObject("code"), system, code, text);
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
