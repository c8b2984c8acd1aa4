package org.eupnea.backend.analysis;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eupnea.backend.blob.Content;
import org.eupnea.backend.web.Csv;
import org.eupnea.backend.web.Problem;
import org.eupnea.backend.web.Show;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.result.Trace;
import org.eupnea.formats.edf.EdfWriter;
import org.eupnea.formats.source.Annotation;
import org.jspecify.annotations.Nullable;

/** A night in formats that other programs open. */
@ApplicationScoped
class NightExport {

  private static final Map<String, ChannelKind> KINDS =
      Map.of(Trace.BREATHING, ChannelKind.AIRFLOW, Trace.SNORE, ChannelKind.SNORE);

  /** Begins the note by which an export is known if it is uploaded. */
  private static final String EXPORT_OF = "Eupnea export of night ";

  @Inject Recordings recordings;
  @Inject Scorings scorings;

  /** The recorded channels with the events and stages. Sound goes as the traces made from it. */
  Content edf(ScoredNight scored, String mrn) {
    if (scored.night().recordingDeleted) {
      throw Problem.of(
          410, "This night's recording is past the clinic's retention, and has been deleted.");
    }
    Recording recording = recordings.read(scored.night()).recording();
    List<Channel> channels = new ArrayList<>(recording.channels());
    for (String name :
        recording.sound() == null ? List.<String>of() : List.of(Trace.BREATHING, Trace.SNORE)) {
      Trace trace = scorings.trace(scored, name);
      if (trace != null) {
        channels.add(
            new Channel(requireNonNull(KINDS.get(name)), name, trace.hz(), trace.samples()));
      }
    }
    ZonedDateTime start = scored.timeAt(0);
    return out ->
        EdfWriter.write(
            out,
            start == null ? EdfWriter.NO_CLOCK : start.toLocalDateTime(),
            mrn,
            channels,
            annotations(scored));
  }

  static @Nullable UUID exportOf(List<Annotation> notes) {
    return notes.stream()
        .map(Annotation::text)
        .filter(
            text -> text.matches(EXPORT_OF + "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"))
        .map(text -> UUID.fromString(text.substring(EXPORT_OF.length())))
        .findFirst()
        .orElse(null);
  }

  static Csv events(ScoredNight scored) {
    Csv table = new Csv("type", "time", "onset_s", "duration_s", "counted", "confidence");
    for (Event event : scored.result().events()) {
      ZonedDateTime time = scored.timeAt(event.onsetSeconds());
      table.row(
          event.type().wireName(),
          time == null ? null : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time),
          event.onsetSeconds(),
          event.durationSeconds(),
          event.counted(),
          event.confidence());
    }
    return table;
  }

  private static List<Annotation> annotations(ScoredNight scored) {
    Result result = scored.result();
    List<Annotation> notes = new ArrayList<>();
    notes.add(new Annotation(0, 0, EXPORT_OF + scored.night().id));
    for (Event event : result.events()) {
      notes.add(
          new Annotation(
              event.onsetSeconds(),
              event.durationSeconds(),
              event.type() == EventType.CHEYNE_STOKES ? "CS breathing" : Show.label(event.type())));
    }
    for (StageRun run : StageRun.of(result.hypnogram())) {
      String code =
          switch (run.stage()) {
            case WAKE -> "W";
            case LIGHT -> "N2";
            case DEEP -> "N3";
            case REM -> "R";
            case SLEEP -> "N";
            case ABSENT, UNKNOWN -> "?";
          };
      notes.add(new Annotation(run.onsetSeconds(), run.durationSeconds(), "Sleep stage " + code));
    }
    notes.sort(Comparator.comparingDouble(Annotation::onsetSeconds));
    return notes;
  }
}
