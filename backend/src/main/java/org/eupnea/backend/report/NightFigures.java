package org.eupnea.backend.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eupnea.backend.analysis.Edits;
import org.eupnea.backend.analysis.ScoredNight;
import org.eupnea.backend.study.Night;
import org.eupnea.backend.web.Show;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.result.Airflow;
import org.eupnea.engine.result.Estimate;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Method;
import org.eupnea.engine.result.Oximetry;
import org.eupnea.engine.result.PeriodicBreathing;
import org.eupnea.engine.result.Positions;
import org.eupnea.engine.result.Pulse;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.result.Sleep;
import org.eupnea.engine.result.Stage;
import org.eupnea.engine.result.Tally;

/** A night's result as lists of figures. */
public final class NightFigures {
  private static final DateTimeFormatter MOMENT =
      DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm xxx", Locale.ENGLISH);

  private NightFigures() {}

  public static List<Figures> of(ScoredNight night) {
    Result result = night.result();
    return Stream.of(
            indices(night),
            estimates(result),
            events(result),
            oxygen(result),
            sleep(result),
            positions(result),
            breathing(night),
            recording(night))
        .filter(figures -> !figures.rows().isEmpty())
        .toList();
  }

  /** One list for each night with an oximeter, or one that says that there was none. */
  static List<Figures> oxygenOf(List<ScoredNight> nights) {
    List<Figures> measured =
        nights.stream()
            .filter(night -> night.result().oximetry() != null)
            .map(
                night ->
                    new Figures(
                        "Oxygen and pulse, " + Show.date(night.night().date()),
                        oxygen(night.result()).rows()))
            .toList();
    return measured.isEmpty() ? List.of(oxygen(nights.get(0).result())) : measured;
  }

  /** The indices, with what else belongs on a report's first page. */
  static Figures headline(ScoredNight night) {
    Result result = night.result();
    Oximetry oximetry = result.oximetry();
    Positions positions = result.positions();
    return indices(night)
        .with(
            "Alone, per hour",
            result.estimates().size() < 2
                ? null
                : result.estimates().stream()
                    .map(estimate -> sensor(estimate) + " " + Math.round(estimate.perHour()))
                    .collect(Collectors.joining(", ")))
        .with(
            "ODI 3 % (per hour of oximetry), lowest SpO₂",
            oximetry == null
                ? null
                : odi(oximetry, oximetry.odi3())
                    + ", "
                    + Math.round(oximetry.lowestPercent())
                    + " %")
        .with(
            "REI supine, not supine",
            positions == null || result.rei() == null
                ? null
                : Show.perHour(positions.supineIndex())
                    + ", "
                    + Show.perHour(positions.nonSupineIndex()))
        .with("Device", device(night));
  }

  private static String odi(Oximetry oximetry, double perHour) {
    return Show.perHour(oximetry.sparse() ? null : perHour);
  }

  private static String sensor(Estimate estimate) {
    return switch (estimate.sensor()) {
      case FLOW -> "Airflow";
      case SPO2 -> "Oximeter";
      case EFFORT -> "Belt";
      default -> Show.label(estimate.sensor());
    };
  }

  private static Figures estimates(Result result) {
    Figures figures = Figures.titled("Each sensor on its own, before review");
    for (Estimate estimate :
        result.estimates().size() < 2 ? List.<Estimate>of() : result.estimates()) {
      figures.with(
          sensor(estimate),
          Show.perHour(estimate.perHour()) + ", " + Show.hours(estimate.seconds()));
    }
    return figures;
  }

  private static Figures indices(ScoredNight night) {
    Result result = night.result();
    long byDevice =
        night.analysis().input.deviceEvents().stream()
            .filter(mark -> mark.type().isApneaOrHypopnea())
            .count();
    Index index = result.index();
    Figures figures =
        Figures.titled(night.treated() ? "Residual indices, on treatment" : "Indices");
    if (index != null && index.isCarried()) {
      figures.with(
          Show.code(index.name()) + " (per hour of " + Wording.denominator(index) + ")",
          Show.perHour(index.perHour()));
    }
    if (index != null && result.rei() == null) {
      return figures
          .with("Apneas and hypopneas", "not scored")
          .with("Monitoring time", Show.hours(result.monitoringSeconds()));
    }
    Double ahi = result.estimatedAhi();
    String perHour =
        ahi != null && result.rei() != null && ahi > result.rei()
            ? " (per hour of sleep)"
            : " (per hour of monitoring)";
    return figures
        .with("REI (per hour of monitoring)", Show.perHour(result.rei()))
        .with(
            "Estimated AHI (per hour of sleep)",
            result.estimatedAhi() == null ? null : Show.perHour(result.estimatedAhi()))
        .with("RDI" + perHour, Show.perHour(result.counts().rdi()))
        .with("Central apnea index" + perHour, Show.perHour(result.counts().centralIndex()))
        .with("Monitoring time", Show.hours(result.monitoringSeconds()))
        .with(
            "Estimated sleep within it",
            result.sleepSeconds() == null ? null : Show.hours(result.sleepSeconds()))
        .with(
            "Events in the REI, in the estimated AHI",
            result.estimatedAhi() == null
                ? null
                : breathingEvents(result).count()
                    + ", "
                    + breathingEvents(result).filter(Event::counted).count())
        .with(
            "The device's own events",
            byDevice == 0 ? null : byDevice + " against our " + breathingEvents(result).count());
  }

  private static Stream<Event> breathingEvents(Result result) {
    return result.events().stream().filter(event -> event.type().isApneaOrHypopnea());
  }

  private static String device(ScoredNight night) {
    String model = night.night().device;
    return night.night().source == Night.Source.BROWSER
        ? "the patient's phone" + (model == null ? "" : " (" + model + ")")
        : requireNonNullElse(model, "a recorder, model not stated");
  }

  private static Figures events(Result result) {
    Figures figures =
        Figures.titled("Events: count, per hour monitored, share")
            .with(
                "All apneas",
                result.method().source() == null ? null : tally(result.counts().apneas()));
    for (EventType type : EventType.values()) {
      if ((result.counts().of(type).count() > 0
              || (type == EventType.HYPOPNEA && result.method().source() != null))
          && type != EventType.ARTIFACT
          // Their one rate is the ODI, over the oximeter's own time.
          && type != EventType.DESATURATION
          // Likewise the heart's own estimate.
          && type != EventType.HEART_CYCLE) {
        figures.with(
            type == EventType.APNEA ? "Apnea of unknown type" : Show.label(type),
            tally(result.counts().of(type)));
      }
    }
    return figures
        .with(
            "Snoring periods",
            result.counts().snoringPeriods().count() == 0
                ? null
                : tally(result.counts().snoringPeriods()))
        .with(
            "Longest apnea",
            result.counts().apneas().count() == 0
                ? null
                : Math.round(result.counts().apneas().longestSeconds()) + " s");
  }

  private static Figures oxygen(Result result) {
    Figures figures = Figures.titled("Oxygen and pulse");
    Oximetry oximetry = result.oximetry();
    if (oximetry == null) {
      figures.with("SpO₂", "not measured");
    } else {
      figures
          .with(
              "Oximetry time, desaturations",
              Show.hours(oximetry.seconds())
                  + ", "
                  + result.counts().of(EventType.DESATURATION).count())
          .with(
              "ODI 3 %, 4 % (per hour of oximetry)",
              oximetry.sparse()
                  ? "none: the readings are too far apart"
                  : Show.perHour(oximetry.odi3()) + ", " + Show.perHour(oximetry.odi4()))
          .with(
              "SpO₂ mean, lowest",
              Show.tenths(oximetry.meanPercent())
                  + " %, "
                  + Math.round(oximetry.lowestPercent())
                  + " %")
          .with(
              "Below 90 %",
              Show.hours(oximetry.secondsBelow90())
                  + " ("
                  + Show.percent(oximetry.shareBelow90())
                  + ")")
          .with(
              "Hypoxic burden",
              oximetry.sparse() ? null : Show.tenths(oximetry.hypoxicBurden()) + " %·min/h");
    }
    Pulse pulse = result.pulse();
    return figures.with(
        "Pulse mean (range)",
        pulse == null
            ? "not measured"
            : Math.round(pulse.mean())
                + " ("
                + Math.round(pulse.lowest())
                + "–"
                + Math.round(pulse.highest())
                + ") /min");
  }

  private static Figures sleep(Result result) {
    Sleep sleep = result.sleep();
    if (sleep == null) {
      return Figures.titled("");
    }
    Figures figures =
        Figures.titled(
                sleep.fromMotion()
                    ? "Sleep, estimated from motion"
                    : result.method().sensors().contains(Sensor.HEART)
                        ? "Sleep, from the heart (experimental)"
                        : "Sleep, from breathing alone (experimental)")
            .with(
                "Sleep in the whole recording, efficiency",
                Show.hours(sleep.totalSeconds()) + ", " + Show.percent(sleep.efficiency()))
            .with("Sleep began after", Show.hours(sleep.onsetSeconds()))
            .with("Awake after that", Show.hours(sleep.wakeAfterOnsetSeconds()));
    for (Stage stage : List.of(Stage.LIGHT, Stage.DEEP, Stage.REM)) {
      double seconds = sleep.stageSeconds().getOrDefault(stage, 0.0);
      figures.with(
          Show.label(stage) + " (experimental)", seconds == 0 ? null : Show.hours(seconds));
    }
    return figures.with(
        "Index in REM (experimental)",
        sleep.remIndex() == null ? null : Show.perHour(sleep.remIndex()));
  }

  private static Figures positions(Result result) {
    Figures figures = Figures.titled("Position: monitoring time, REI");
    Positions positions = result.positions();
    if (positions != null) {
      positions.byPosition().stream()
          .filter(share -> share.seconds() >= 30)
          .forEach(
              share ->
                  figures.with(
                      Show.label(share.position()),
                      Show.hours(share.seconds()) + ", " + Show.perHour(share.perHour())));
      figures
          .with("Not supine", Show.perHour(positions.nonSupineIndex()))
          .with(
              "Positional apnea",
              positions.supineIndex() == null || positions.nonSupineIndex() == null
                  ? "cannot be judged"
                  : positions.positional() ? "yes" : "no");
    }
    return figures;
  }

  private static Figures breathing(ScoredNight night) {
    if (night.result().method().source() == null) {
      return Figures.titled("");
    }
    PeriodicBreathing periodic = night.result().periodicBreathing();
    Airflow airflow = night.result().airflow();
    Double cpapSeconds = night.analysis().input.cpapSeconds();
    Figures figures =
        Figures.titled("Breathing")
            .with("Rate", Show.tenths(night.result().breathsPerMinute()) + " /min")
            .with(
                "Cheyne-Stokes",
                periodic.cheyneStokes()
                    ? "yes, " + Show.percent(periodic.cheyneStokesShare()) + " of the night"
                    : night.result().counts().of(EventType.CHEYNE_STOKES).count() > 0
                        ? "short runs, too few for the rule"
                        : "not found")
            .with(
                "Periodic breathing, cycle",
                periodic.cycleSeconds() == null
                    ? null
                    : Show.percent(periodic.share())
                        + ", "
                        + Math.round(periodic.cycleSeconds())
                        + " s")
            .with("CPAP use", cpapSeconds == null ? null : Show.hours(cpapSeconds));
    return airflow == null
        ? figures
        : figures
            .with("Flow-limited breaths", Show.percent(airflow.flowLimitedShare()))
            .with(
                "Ventilation",
                airflow.ventilationLitresPerMinute() == null
                    ? null
                    : Show.tenths(airflow.ventilationLitresPerMinute()) + " L/min")
            .with(
                "Leak median, 95th",
                airflow.leak95LitresPerMinute() == null
                    ? null
                    : Show.tenths(airflow.leakMedianLitresPerMinute())
                        + ", "
                        + Show.tenths(airflow.leak95LitresPerMinute())
                        + " L/min");
  }

  private static Figures recording(ScoredNight night) {
    Result result = night.result();
    Method method = result.method();
    ZonedDateTime start = night.timeAt(0);
    Edits edits = night.scoring().edits;
    return Figures.titled("Recording and method")
        .with("Device", device(night))
        .with("Treatment used", night.therapy() == null ? "not stated" : night.therapy().text())
        .with("Sensors", Figures.listed(method.sensors().stream().map(Show::label)))
        .with(
            "Scored from",
            method.source() == null && result.valid()
                ? "no breathing signal"
                : Show.label(method.source()))
        .with("Start", start == null ? "the file has no clock" : MOMENT.format(start))
        .with(
            "End",
            start == null
                ? null
                : MOMENT.format(requireNonNull(night.timeAt(result.recordingSeconds()))))
        .with("Recording time", Show.hours(result.recordingSeconds()))
        .with(
            "Hypopnea rule",
            method.source() == null ? null : Wording.hypopneaRule(method.hypopneaRule()))
        .with(
            "Engine, scorer, model",
            result.engineVersion() + ", " + method.scorer().wireName() + ", " + method.model())
        .with(
            "Patient's own times",
            night.night().bedtimeSeconds == null && night.night().wakingSeconds == null
                ? null
                : "bedtime or waking corrected")
        .with(
            "Sleep start, set in review",
            edits.sleepStartSeconds() == null ? null : night.clock(edits.sleepStartSeconds()))
        .with(
            "Sleep end, set in review",
            edits.sleepEndSeconds() == null ? null : night.clock(edits.sleepEndSeconds()))
        .with("Edits", edits.any() ? edits.tally() + ", by " + night.scoring().editedBy : "none");
  }

  private static String tally(Tally tally) {
    return tally.count()
        + ", "
        + Show.perHour(tally.perHour())
        + ", "
        + Show.percent(tally.timeShare());
  }
}
