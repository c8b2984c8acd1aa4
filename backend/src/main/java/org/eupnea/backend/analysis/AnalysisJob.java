package org.eupnea.backend.analysis;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eupnea.backend.blob.Blobs;
import org.eupnea.backend.blob.Scratch;
import org.eupnea.backend.clinic.Clinics;
import org.eupnea.backend.jobs.Job;
import org.eupnea.backend.patient.Patient;
import org.eupnea.backend.recorder.Recorders;
import org.eupnea.backend.study.BlobRemoval;
import org.eupnea.backend.study.Night;
import org.eupnea.backend.study.Nights;
import org.eupnea.backend.study.Studies;
import org.eupnea.backend.study.Study;
import org.eupnea.engine.Engine;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.result.Trace;
import org.eupnea.formats.result.ResultJson;
import org.eupnea.formats.source.Annotation;
import org.eupnea.formats.source.UnreadableFileException;
import org.jspecify.annotations.Nullable;

/** Analyses a queued night. It holds no connection while it reads and computes. */
@ApplicationScoped
class AnalysisJob implements Job {
  @Inject Recordings recordings;
  @Inject Cards cards;
  @Inject Scorings scorings;
  @Inject Studies studies;
  @Inject Nights nights;
  @Inject Clinics clinics;
  @Inject Recorders recorders;
  @Inject Blobs blobs;
  @Inject BlobRemoval removal;
  @Inject MeterRegistry metrics;

  @Override
  public String name() {
    return Nights.ANALYSIS_JOB;
  }

  @Override
  public void run(UUID nightId) {
    Night night = QuarkusTransaction.requiringNew().call(() -> Night.findById(nightId));
    if (night == null || night.status != Night.Status.QUEUED) {
      return;
    }
    try (Scratch scratch = new Scratch()) {
      List<Path> files = recordings.fetch(night, scratch);
      if (files.isEmpty() || !cards.split(night, files)) {
        analyse(night, recordings.read(night, files));
      }
    } catch (UnreadableFileException e) {
      ifStillWanted(night, current -> fail(current, requireNonNull(e.getMessage())));
    }
  }

  @Override
  public void giveUp(UUID nightId) {
    if (Night.count("id = ?1 and status = ?2", nightId, Night.Status.QUEUED) > 0) {
      fail(
          nights.lock(nightId),
          "The analysis failed several times for a reason on our side. The recording is safe. Try again, and tell the operator if it fails again.");
    }
  }

  private void analyse(Night night, org.eupnea.formats.Night read) {
    Analysis analysis = new Analysis();
    analysis.nightId = night.id;
    analysis.settings =
        night.requestedSettings == null
            ? clinics.current().engineSettings()
            : night.requestedSettings;
    var scored = Engine.analyseAndTrace(read.recording(), analysis.settings);
    Result result = scored.result();
    List<Analysis.TraceInfo> traces = new ArrayList<>();
    for (Trace trace : scored.traces()) {
      blobs.put(Scorings.traceKey(night, analysis.id, trace.name()), Scorings.traceBytes(trace));
      traces.add(new Analysis.TraceInfo(trace.name(), trace.hz()));
    }
    analysis.engineVersion = result.engineVersion();
    analysis.result = ResultJson.write(result);
    analysis.indexPerHour = Optional.ofNullable(result.index()).map(Index::perHour).orElse(null);
    analysis.input =
        new Analysis.Input(
            read.channels(),
            deviceEvents(read.annotations()),
            traces,
            cpapSeconds(read.recording()));
    ifStillWanted(night, current -> store(current, analysis, result, read));
  }

  /** Of two nodes that ran the same job, or two requests that crossed, only one gets through. */
  private void ifStillWanted(Night asRead, Consumer<Night> work) {
    QuarkusTransaction.requiringNew()
        .run(
            () -> {
              if (Night.count("id", asRead.id) == 0) {
                removal.schedule(asRead.blobPrefix());
                return;
              }
              Night night = nights.lock(asRead.id);
              if (night.status == Night.Status.QUEUED && night.request == asRead.request) {
                work.accept(night);
              }
            });
  }

  private void store(Night night, Analysis analysis, Result result, org.eupnea.formats.Night read) {
    Instant earlierZero = night.startedAt;
    if (night.source == Night.Source.UPLOAD) {
      night.startedAt = read.start() == null ? null : read.start().atZone(night.zone()).toInstant();
      night.identityWarnings = doubts(night, read);
    }
    night.status = Night.Status.ANALYSED;
    analysis.number = (int) Analysis.count("nightId", night.id) + 1;
    analysis.createdAt = Instant.now();
    analysis.persist();
    scorings.adopt(night, analysis, result, zeroShiftSeconds(night, earlierZero, result));
    metrics.counter("eupnea.nights", "ending", result.valid() ? "valid" : "invalid").increment();
  }

  /** An added file can move the zero. A corrected clock moves it too, but not the signals. */
  private double zeroShiftSeconds(Night night, @Nullable Instant earlierZero, Result result) {
    if (earlierZero == null || night.startedAt == null || earlierZero.equals(night.startedAt)) {
      return 0;
    }
    boolean sameLength =
        scorings
            .of(night)
            .filter(earlier -> earlier.result().recordingSeconds() == result.recordingSeconds())
            .isPresent();
    return sameLength ? 0 : Duration.between(night.startedAt, earlierZero).toMillis() / 1000.0;
  }

  private List<String> doubts(Night night, org.eupnea.formats.Night read) {
    List<String> doubts =
        new ArrayList<>(
            recorders.doubts(
                Patient.findById(night.patientId),
                read.serials(),
                read.patientIds(),
                night.startedAt));
    for (Night twin :
        Night.<Night>list("fingerprint = ?1 and id <> ?2", night.fingerprint, night.id)) {
      doubts.add(
          twin.patientId.equals(night.patientId)
              ? "The same file is in another of this patient's nights."
              : "The same file has been uploaded for another patient.");
    }
    return doubts.stream().distinct().toList();
  }

  private void fail(Night night, String reason) {
    night.status = Night.Status.FAILED;
    night.failure = reason;
    Study study = studies.get(night.studyId);
    // Alerts wait for the last of a card's nights, which may be this one.
    if (study.monitoring) {
      studies.changed(study);
    } else {
      studies.updateStatus(study);
    }
    metrics.counter("eupnea.nights", "ending", "failed").increment();
  }

  private static List<Mark> deviceEvents(List<Annotation> annotations) {
    List<Mark> marks = new ArrayList<>();
    for (Annotation note : annotations) {
      String type = note.eventType();
      if (type != null) {
        marks.add(
            new Mark(
                EventType.valueOf(type.toUpperCase(Locale.ROOT)),
                note.onsetSeconds(),
                note.durationSeconds()));
      }
    }
    return marks;
  }

  private static @Nullable Double cpapSeconds(Recording recording) {
    Channel flow = recording.channel(ChannelKind.CPAP_FLOW);
    if (flow == null) {
      return null;
    }
    return IntStream.range(0, flow.samples().length)
            .filter(i -> !Float.isNaN(flow.samples()[i]))
            .count()
        / flow.hz();
  }
}
