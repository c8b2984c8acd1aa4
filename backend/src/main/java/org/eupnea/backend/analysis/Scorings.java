package org.eupnea.backend.analysis;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.eupnea.backend.blob.Blobs;
import org.eupnea.backend.study.Night;
import org.eupnea.backend.study.Nights;
import org.eupnea.backend.study.Studies;
import org.eupnea.backend.study.Study;
import org.eupnea.backend.tenancy.Tenant;
import org.eupnea.backend.web.Check;
import org.eupnea.backend.web.Problem;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.result.Trace;
import org.eupnea.formats.result.ResultJson;
import org.jspecify.annotations.Nullable;

/** Analysed nights, their edits and their traces. */
@ApplicationScoped
@Transactional
public class Scorings {
  @Inject Studies studies;
  @Inject Nights nights;
  @Inject Blobs blobs;
  @Inject Tenant tenant;

  public Optional<ScoredNight> of(Night night) {
    return Scoring.<Scoring>findByIdOptional(night.id)
        .map(
            scoring -> {
              Analysis analysis = Analysis.findById(scoring.analysisId);
              return new ScoredNight(
                  night,
                  analysis,
                  scoring,
                  ResultJson.read(requireNonNullElse(scoring.editedResult, analysis.result)));
            });
  }

  public ScoredNight require(Night night) {
    return of(night).orElseThrow(() -> Problem.conflict("This night has not been analysed."));
  }

  /** Those of a study's nights that have been analysed, in order. */
  public List<ScoredNight> of(Study study) {
    return studies.nights(study.id).stream().flatMap(night -> of(night).stream()).toList();
  }

  public List<Scoring.Summary> summaries(UUID studyId) {
    return Panache.getEntityManager()
        .createQuery("select summary from Scoring where studyId = ?1", Scoring.Summary.class)
        .setParameter(1, studyId)
        .getResultList();
  }

  /** The study's nights whose current analysis gave an index. */
  public Set<UUID> validNights(UUID studyId) {
    return Panache.getEntityManager()
        .createQuery("select id, summary from Scoring where studyId = ?1", Object[].class)
        .setParameter(1, studyId)
        .getResultStream()
        .filter(row -> ((Scoring.Summary) row[1]).index() != null)
        .map(row -> (UUID) row[0])
        .collect(Collectors.toSet());
  }

  /** The night's result as it stands, in the engine's own JSON. */
  public @Nullable String resultJson(UUID nightId) {
    Scoring scoring = Scoring.findById(nightId);
    return scoring == null
        ? null
        : scoring.editedResult != null
            ? scoring.editedResult
            : Analysis.<Analysis>findById(scoring.analysisId).result;
  }

  public List<Analysis> history(UUID nightId) {
    return Analysis.list("nightId = ?1 order by number desc", nightId);
  }

  /** Null if the night has no such signal, or no longer has it. */
  public @Nullable Trace trace(ScoredNight scored, String name) {
    for (Analysis.TraceInfo info : scored.analysis().input.traces()) {
      if (info.name().equals(name) && !scored.night().recordingDeleted) {
        ByteBuffer bytes =
            ByteBuffer.wrap(blobs.read(traceKey(scored.night(), scored.analysis().id, name)))
                .order(ByteOrder.LITTLE_ENDIAN);
        float[] samples = new float[bytes.remaining() / Float.BYTES];
        bytes.asFloatBuffer().get(samples);
        return new Trace(name, info.hz(), samples);
      }
    }
    return null;
  }

  static String traceKey(Night night, UUID analysisId, String name) {
    return night.blobPrefix() + "traces/" + analysisId + "/" + name;
  }

  static byte[] traceBytes(Trace trace) {
    ByteBuffer bytes =
        ByteBuffer.allocate(trace.samples().length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(trace.samples());
    return bytes.array();
  }

  void edit(UUID nightId, @Nullable Integer version, @Nullable Edits edits) {
    Night night = nights.lock(nightId);
    ScoredNight scored = require(night);
    Scoring scoring = scored.scoring();
    if (Check.given("version", version) != scoring.version) {
      throw Problem.conflict(
          "This night has been edited or analysed again since you loaded it. Reload it to see that. Your last change was not saved.");
    }
    Edits checked = Check.given("edits", edits).checked(scored.result().recordingSeconds());
    scoring.editsCarriedOver = false;
    if (!checked.equals(scoring.edits)) {
      scoring.edits = checked;
      scoring.editedBy = tenant.actor().name();
      recount(night, scoring, scored.analysis(), ResultJson.read(scored.analysis().result));
    }
  }

  /** Makes a new analysis the night's current one. The night must be locked. */
  void adopt(Night night, Analysis analysis, Result result, double zeroShiftSeconds) {
    Scoring scoring = Scoring.findById(night.id);
    if (scoring == null) {
      scoring = new Scoring();
      scoring.id = night.id;
      scoring.studyId = night.studyId;
      scoring.edits = Edits.NONE;
    }
    scoring.analysisId = analysis.id;
    scoring.edits = scoring.edits.shifted(zeroShiftSeconds);
    scoring.editsCarriedOver = scoring.edits.any();
    recount(night, scoring, analysis, result);
  }

  private void recount(Night night, Scoring scoring, Analysis analysis, Result original) {
    boolean corrected =
        scoring.edits.any() || night.bedtimeSeconds != null || night.wakingSeconds != null;
    Result result = corrected ? scoring.edits.over(original, night) : original;
    scoring.editedResult = corrected ? ResultJson.write(result) : null;
    scoring.summary =
        new Scoring.Summary(
            night.date(),
            result.index(),
            result.monitoringSeconds(),
            result.breathsPerMinute(),
            result.periodicBreathing(),
            analysis.input.cpapSeconds());
    scoring.version++;
    scoring.persistAndFlush();
    studies.changed(studies.get(night.studyId));
  }
}
