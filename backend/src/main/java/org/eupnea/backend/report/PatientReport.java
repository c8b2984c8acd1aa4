package org.eupnea.backend.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import org.eupnea.backend.web.Show;
import org.eupnea.engine.result.BreathingSource;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Severity;

/** The report in plain words, in the patient's language. */
final class PatientReport {
  private final Properties texts = new Properties();

  private PatientReport(String language) {
    try (Reader in =
        new java.io.InputStreamReader(
            PatientReport.class.getResourceAsStream("/report/patient-" + language + ".properties"),
            UTF_8)) {
      texts.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] of(Dossier dossier) {
    return new PatientReport(requireNonNullElse(dossier.patient().language, "en")).write(dossier);
  }

  private byte[] write(Dossier dossier) {
    Sheet sheet = new Sheet(dossier, text("title"), text("notADevice"));
    Report report = dossier.report();
    DateTimeFormatter dates = DateTimeFormatter.ofPattern(text("datePattern"), Locale.ENGLISH);
    if (report == null) {
      sheet.text(Type.ALARM, text("preliminary"), 4);
    }
    sheet.text(
        Type.LARGE,
        text(
            "about",
            dossier.patient().givenName + " " + dossier.patient().familyName,
            dates.format(dossier.nights().get(0).night().date())),
        14);

    Index index = dossier.referral().findings.index();
    if (index == null) {
      section(sheet, "found", text("invalid"));
    } else {
      section(
          sheet,
          "found",
          text("index", Math.round(Math.floor(index.perHour())))
              + " "
              + text("severity." + Severity.of(index.perHour()).wireName()));
      sheet.drawing(
          Pictures.scale(index, List.of(text("bands").split(",", -1)), sheet.width(), 10), 10);
      if (dossier.nights().stream()
          .anyMatch(night -> night.result().method().source() == BreathingSource.SOUND)) {
        sheet.text(Type.LARGE, text("fromSound"), 6);
      }
    }
    section(
        sheet,
        "next",
        text("outcome." + Show.wire(dossier.outcome()))
            + (dossier.urgent() ? " " + text("urgent") : ""));
    section(sheet, "what", text("what.text"));
    section(sheet, "safety", text("safety.text"));
    section(sheet, "questions", dossier.clinic().name + ". " + dossier.clinic().settings.contact());
    if (report != null) {
      sheet.text(
          Type.STRONG,
          text(
              "signed",
              report.signedBy,
              dates.format(report.signedAt.atZone(dossier.clinic().settings.timeZone()))),
          18);
    }
    return sheet.finish();
  }

  private void section(Sheet sheet, String heading, String body) {
    sheet.text(Type.LEAD, text(heading), 18);
    sheet.text(Type.LARGE, body, 2);
  }

  private String text(String key, Object... values) {
    return String.format(Locale.ROOT, requireNonNull(texts.getProperty(key), key), values);
  }
}
