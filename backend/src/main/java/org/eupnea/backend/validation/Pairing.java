package org.eupnea.backend.validation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.eupnea.backend.analysis.ScoredNight;
import org.eupnea.backend.analysis.Scorings;
import org.eupnea.backend.jobs.Job;
import org.eupnea.backend.jobs.Jobs;
import org.eupnea.backend.study.Night;
import org.eupnea.backend.study.Steps;
import org.eupnea.backend.study.Studies;
import org.eupnea.backend.study.Study;
import org.eupnea.engine.Engine;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.result.BreathingSource;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.result.Review;
import org.eupnea.engine.result.Trace;
import org.eupnea.formats.result.ResultJson;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a study's pairs in step with its nights. Aligning two nights reads their signals, so it is
 * a job.
 */
@ApplicationScoped
class Pairing implements Steps.Comparing, Job {
  @Inject Studies studies;
  @Inject Scorings scorings;
  @Inject Jobs jobs;

  @Override
  public String name() {
    return "pair-nights";
  }

  @Override
  public void compare(Study study) {
    boolean bothKinds =
        studies.nights(study.id).stream().map(night -> night.source).distinct().count() > 1;
    if (bothKinds) {
      jobs.enqueue(name(), study.id);
    }
  }

  @Override
  @Transactional
  public void run(UUID studyId) {
    if (Study.count("id", studyId) == 0) {
      return;
    }
    Study study = studies.lock(studyId);
    List<ScoredNight> nights = scorings.of(study);
    List<ScoredNight> references =
        nights.stream().filter(night -> isReference(night, study)).toList();
    for (ScoredNight phone : nights) {
      NightPair earlier = NightPair.findById(phone.night().id);
      Optional<NightPair> pair =
          phone.night().source == Night.Source.BROWSER
              ? references.stream()
                  .flatMap(recorder -> Stream.ofNullable(pair(phone, recorder, earlier)))
                  .findFirst()
              : Optional.empty();
      if (pair.isPresent()) {
        pair.get().persist();
      } else if (earlier != null) {
        earlier.delete();
      }
    }
  }

  /** A recorder's measured airflow, off treatment, that nothing casts doubt on. */
  private static boolean isReference(ScoredNight night, Study study) {
    BreathingSource source = night.result().method().source();
    return night.night().source == Night.Source.UPLOAD
        && night.counts()
        && night.analysis().input.exportOf() == null
        && night.result().valid()
        && source != null
        && source.isMeasuredAirflow()
        && !night.treated()
        && night.doubts(study).isEmpty();
  }

  /** Null unless the two share enough hours for the recorder to give an index of them. */
  private @Nullable NightPair pair(
      ScoredNight phone, ScoredNight recorder, @Nullable NightPair earlier) {
    Instant phoneStart = phone.night().startedAt;
    Instant recorderStart = recorder.night().startedAt;
    if (phoneStart == null || recorderStart == null) {
      return null;
    }
    Result unedited = ResultJson.read(phone.analysis().result);
    double byClocks = Duration.between(phoneStart, recorderStart).toMillis() / 1000.0;
    if (byClocks >= unedited.recordingSeconds()
        || -byClocks >= recorder.result().recordingSeconds()) {
      return null;
    }
    Offset offset = offset(phone, recorder, byClocks, earlier);
    double from = Math.max(0, offset.seconds());
    double to =
        Math.min(
            unedited.recordingSeconds(), offset.seconds() + recorder.result().recordingSeconds());
    Index reference =
        between(recorder.result(), from - offset.seconds(), to - offset.seconds()).index();
    if (reference == null) {
      return null;
    }
    Result heard = between(unedited, from, to);
    NightPair pair = earlier == null ? new NightPair() : earlier;
    pair.id = phone.night().id;
    pair.studyId = phone.night().studyId;
    pair.recorderNightId = recorder.night().id;
    pair.offsetSeconds = offset.seconds();
    pair.bySignals = offset.bySignals();
    pair.sharedSeconds = to - from;
    pair.recorderPerHour = reference.perHour();
    pair.phonePerHour = Optional.ofNullable(heard.index()).map(Index::perHour).orElse(null);
    pair.phoneDoubted = !heard.doubts().isEmpty();
    pair.soundAlone = heard.method().sensors().equals(List.of(Sensor.SOUND));
    return pair;
  }

  /** Once the signals are past retention, what they showed still holds. */
  private Offset offset(
      ScoredNight phone, ScoredNight recorder, double byClocks, @Nullable NightPair earlier) {
    Trace heard = scorings.trace(phone, Trace.BREATHING);
    Trace measured = scorings.trace(recorder, Trace.BREATHING);
    if (heard != null && measured != null) {
      return Offset.find(byClocks, measured, heard);
    }
    return earlier != null && earlier.recorderNightId.equals(recorder.night().id)
        ? new Offset(earlier.offsetSeconds, earlier.bySignals)
        : new Offset(byClocks, false);
  }

  private static Result between(Result result, double fromSeconds, double toSeconds) {
    return Engine.recount(result, new Review(result.events(), List.of(), fromSeconds, toSeconds));
  }
}
