package org.eupnea.backend.report;

import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import java.awt.Color;
import java.util.Comparator;
import java.util.List;
import org.eupnea.backend.analysis.ScoredNight;
import org.eupnea.backend.drawing.Drawing;
import org.eupnea.backend.patient.Patient;
import org.eupnea.backend.referral.Referral;
import org.eupnea.backend.referral.Referrals;
import org.eupnea.backend.web.Show;
import org.eupnea.engine.referral.Questionnaire;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Notice;
import org.jspecify.annotations.Nullable;

/** The physician's report. With no valid night it is the invalid-test form. */
final class ClinicalReport {
  private static final double PICTURE_TEXT = 7;
  private static final int LONG_EVENT_SECONDS = 60;
  private static final int LOG_COLUMNS = 3;
  private static final int LOG_ROWS = 52;

  private final Dossier dossier;
  private final Pictures pictures;
  private final Sheet sheet;

  private ClinicalReport(Dossier dossier, Pictures pictures) {
    this.dossier = dossier;
    this.pictures = pictures;
    Report report = dossier.report();
    String title =
        dossier.referral().findings.index() == null
            ? "Home sleep apnea test: invalid test"
            : "Home sleep apnea test";
    sheet =
        new Sheet(
            dossier,
            title,
            (report == null ? "PRELIMINARY, not signed. " : "Signed report " + report.number + ". ")
                + Wording.NOT_A_DEVICE);
  }

  static byte[] of(Dossier dossier, Pictures pictures) {
    ClinicalReport report = new ClinicalReport(dossier, pictures);
    report.summary();
    dossier.nights().forEach(report::details);
    dossier.nights().forEach(report::eventLog);
    return report.sheet.finish();
  }

  static void identify(Sheet sheet, Dossier dossier) {
    Patient patient = dossier.patient();
    sheet.text(Type.LARGE, patient.name(), 6);
    sheet.text(
        Type.BODY,
        "Born "
            + Show.date(patient.birthDate)
            + " ("
            + dossier.referral().ageYears
            + " years"
            + (patient.sex == null ? "" : ", " + Show.wire(patient.sex))
            + ") · Record "
            + patient.mrn
            + " · "
            + (dossier.nights().size() == 1 ? "Night of " : "Nights of ")
            + dossier.dates()
            + (patient.referrer == null ? "" : " · Referred by " + patient.referrer),
        0);
    sheet.text(Type.BODY, dossier.indication(), 0);
  }

  /** The finding with its index, and the doubts beside it. */
  static void finding(Sheet sheet, Dossier dossier) {
    Referral referral = dossier.referral();
    Index index = referral.findings.index();
    sheet.text(
        Type.LEAD,
        dossier.finding()
            + (index == null
                ? ""
                : " · "
                    + Wording.indexName(index, referral.therapy != null)
                    + " "
                    + Show.perHour(index.perHour())),
        12);
    sheet.text(Type.BODY, Wording.basis(referral, dossier.decision()), 0);
    if (index != null && referral.therapy == null) {
      sheet.drawing(Pictures.scale(index, sheet.width(), 7.5), 3);
    }
    Report.Basis basis = dossier.report() == null ? null : dossier.report().basis;
    sheet.doubts(
        basis == null
            ? "Doubts"
            : basis.doubtsAcknowledged()
                ? "Doubts, which the physician has acknowledged"
                : "Doubts that stood at signing",
        Type.BODY,
        referral.doubts.stream().map(Notice::text).toList());
  }

  private void summary() {
    Referral referral = dossier.referral();
    Report report = dossier.report();
    if (report == null) {
      sheet.text(Type.ALARM, "PRELIMINARY: not yet reviewed and signed by a physician.", 4);
    }
    identify(sheet, dossier);
    finding(sheet, dossier);
    sheet.text(Type.LEAD, dossier.advice(), 10);
    sheet.text(Type.BODY, String.join(" ", dossier.reasons()) + " " + Wording.rule(referral), 0);
    if (report != null) {
      signature(report);
    }

    ScoredNight shown = dossier.mainNight();
    Questionnaire answers = dossier.study().questionnaire;
    sheet.figures(
        List.of(
            dossier.nights().size() == 1 ? NightFigures.headline(shown) : byNight(),
            answers == null
                ? Figures.titled("Questionnaire").with("Answers", "not given")
                : Figures.of(answers, referral.ageYears)),
        12);

    picture(shown, false);
    long invalid =
        Referrals.pooled(dossier.nights()).stream()
            .filter(night -> !night.result().valid())
            .count();
    sheet.text(Type.HEADING, "Adequacy and limits", 8);
    sheet.text(
        Type.SMALL,
        dossier.nights().stream().filter(night -> night.result().valid()).count()
            + " of "
            + Show.count(dossier.nights().size(), "night")
            + " valid, with "
            + Show.hours(
                dossier.nights().stream()
                    .mapToDouble(night -> night.result().monitoringSeconds())
                    .sum())
            + " of usable signal. No EEG was recorded, so arousals are not scored."
            + (shown.result().method().source() == null
                ? ""
                : " Hypopnea rule: "
                    + Wording.hypopneaRule(shown.result().method().hypopneaRule())
                    + ".")
            + (referral.findings.failedNights() > invalid
                ? " This repeats a failed or doubted test."
                : ""),
        0);
    dossier.notices().forEach(notice -> sheet.text(Type.SMALL, "• " + notice, 0));
  }

  private void signature(Report report) {
    if (report.interpretation != null) {
      sheet.text(Type.HEADING, "Interpretation", 4);
      sheet.text(Type.BODY, report.interpretation, 0);
    }
    Referral.Decision decision = dossier.decision();
    if (decision != null && decision.patientMessage() != null) {
      sheet.text(Type.HEADING, "Message to the patient", 4);
      sheet.text(Type.BODY, decision.patientMessage(), 0);
    }
    dossier
        .referral()
        .replaced
        .forEach(earlier -> sheet.text(Type.BODY, Wording.replaced(earlier, true), 4));
    Report amended = dossier.amended();
    if (amended != null) {
      sheet.text(
          Type.BODY,
          "This amends report "
              + amended.number
              + " of "
              + dossier.signedAt(amended)
              + ". Reason: "
              + report.amendmentReason,
          4);
      sheet.text(Type.MUTED, "That report's SHA-256 is " + amended.sha256, 0);
    }
    sheet.text(
        Type.STRONG,
        "Signed electronically by "
            + report.signedBy
            + " on "
            + dossier.signedAt(report)
            + ", who attests to having reviewed the recording.",
        4);
  }

  private Figures byNight() {
    Figures figures = Figures.titled("Index and monitoring time by night");
    for (ScoredNight night : dossier.nights()) {
      Index index = night.result().index();
      figures.with(
          Show.date(night.night().date()),
          (index == null
                  ? "invalid"
                  : Wording.indexName(index, night.treated()) + " " + Show.perHour(index.perHour()))
              + (night.doubts(dossier.study()).isEmpty() ? "" : " (doubted)")
              + ", "
              + Show.hours(night.result().monitoringSeconds()));
    }
    return figures;
  }

  private void picture(ScoredNight night, boolean allStages) {
    Drawing drawing = pictures.night(night, allStages, sheet.width(), PICTURE_TEXT);
    sheet.reserve(drawing.height() + 36);
    sheet.text(Type.HEADING, "The night of " + Show.date(night.night().date()), 8);
    sheet.drawing(drawing, 0);
    sheet.text(
        Type.MUTED,
        "Red: obstructive or untyped. Purple: central or mixed. Grey: not scored. "
            + (night.night().startedAt == null
                ? "Times are elapsed."
                : "Times are local (" + night.night().timeZone + ")."),
        0);
  }

  private void details(ScoredNight night) {
    sheet.reserve(560);
    sheet.text(Type.LEAD, "Details of " + Show.date(night.night().date()), 6);
    sheet.doubts(
        "Doubts", Type.BODY, night.doubts(dossier.study()).stream().map(Notice::text).toList());
    sheet.figures(NightFigures.of(night), 7);
    if (dossier.nights().size() > 1 || Pictures.hasExperimentalStages(night.result())) {
      picture(night, true);
    }
    List<Event> byLength =
        night.result().events().stream()
            .filter(event -> event.type().isApneaOrHypopnea())
            .sorted(Comparator.comparingDouble(Event::durationSeconds))
            .toList();
    if (night.result().valid() && night.result().rei() == null) {
      return;
    }
    if (byLength.isEmpty()) {
      sample(night, "Sample: the middle of the recording", night.result().recordingSeconds() / 2);
    } else {
      sample(night, "Sample: the longest event", byLength.get(byLength.size() - 1).middleSeconds());
    }
    if (byLength.size() > 2) {
      sample(
          night,
          "Sample: an event of median length",
          byLength.get(byLength.size() / 2).middleSeconds());
    }
  }

  private void sample(ScoredNight night, String title, double middleSeconds) {
    Drawing drawing = pictures.sample(night, middleSeconds, sheet.width(), PICTURE_TEXT);
    if (drawing != null) {
      sheet.reserve(drawing.height() + 26);
      sheet.text(Type.HEADING, title, 8);
      sheet.drawing(drawing, 0);
    }
  }

  /** In columns that are read downward, a page at a time. */
  private void eventLog(ScoredNight night) {
    List<Event> events =
        night.result().events().stream()
            .filter(
                event ->
                    event.type().isApneaOrHypopnea()
                        || event.type() == EventType.UNSPECIFIED
                        || event.type() == EventType.RERA)
            .toList();
    for (int from = 0; from < events.size(); from += LOG_COLUMNS * LOG_ROWS) {
      List<Event> page =
          events.subList(from, Math.min(events.size(), from + LOG_COLUMNS * LOG_ROWS));
      int rows = (page.size() + LOG_COLUMNS - 1) / LOG_COLUMNS;
      sheet.reserve(rows * 12.2 + 40);
      sheet.text(
          Type.HEADING,
          "Event log of " + Show.date(night.night().date()) + (from > 0 ? ", continued" : ""),
          8);
      sheet.text(
          Type.MUTED,
          "Events over 60 s are highlighted. One marked * fell in wake, and is not in the estimated AHI.",
          0);
      PdfPTable table = new PdfPTable(new float[] {4, 7, 3, 4, 7, 3, 4, 7, 3});
      for (int place = 0; place < rows * LOG_COLUMNS; place++) {
        int number = place % LOG_COLUMNS * rows + place / LOG_COLUMNS;
        logEntry(table, night, number < page.size() ? page.get(number) : null);
      }
      sheet.add(table, 0);
    }
  }

  private void logEntry(PdfPTable table, ScoredNight night, @Nullable Event event) {
    boolean isLong = event != null && event.durationSeconds() > LONG_EVENT_SECONDS;
    List<String> texts =
        event == null
            ? List.of(" ", " ", " ")
            : List.of(
                night.clock(event.onsetSeconds()),
                Show.label(event.type()) + (event.counted() ? "" : " *"),
                Math.round(event.durationSeconds()) + " s" + (isLong ? " !" : ""));
    for (String text : texts) {
      PdfPCell cell = sheet.cell(Type.SMALL, text);
      if (isLong) {
        cell.setBackgroundColor(Color.decode("#fbe3a3"));
      }
      table.addCell(cell);
    }
  }
}
