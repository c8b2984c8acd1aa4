package org.eupnea.backend.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.eupnea.backend.study.Night;
import org.eupnea.backend.study.Steps;
import org.eupnea.backend.study.Studies;
import org.eupnea.backend.study.Study;

/** Of the nights that cover the same hours, lets one count. */
@ApplicationScoped
class Overlaps implements Steps.Counting {
  /** The clocks of two recordings that followed each other may be this far apart. */
  private static final Duration SLACK = Duration.ofMinutes(1);

  /** Recordings whose lengths fall in one such step are equally long. */
  private static final int LENGTH_STEP_SECONDS = 1800;

  private static final Comparator<Candidate> BEST_FIRST =
      Comparator.<Candidate, Boolean>comparing(each -> each.coverage.exportOf() != null)
          .thenComparing(each -> !each.valid)
          .thenComparing(each -> !each.coverage.breathing())
          .thenComparing(each -> each.night.source == Night.Source.BROWSER)
          .thenComparing(
              each -> -Math.round(each.coverage.recordingSeconds() / LENGTH_STEP_SECONDS))
          .thenComparing(each -> -each.coverage.sensors())
          .thenComparing(each -> each.night.createdAt)
          .thenComparing(each -> each.night.id);

  @Inject Studies studies;
  @Inject Scorings scorings;

  record Candidate(Night night, boolean valid, Scoring.Coverage coverage) {
    static Candidate of(Night night, Scoring.Summary summary) {
      return new Candidate(
          night,
          summary.index() != null,
          requireNonNullElse(
              summary.coverage(),
              new Scoring.Coverage(summary.monitoringSeconds(), summary.index() != null, 0, null)));
    }

    boolean repeats(Candidate other) {
      return other.night.id.equals(coverage.exportOf())
          || (night.fingerprint != null && night.fingerprint.equals(other.night.fingerprint))
          || (beginsBeforeEndOf(other) && other.beginsBeforeEndOf(this));
    }

    private boolean beginsBeforeEndOf(Candidate other) {
      return night.startedAt != null
          && other.night.startedAt != null
          && night
              .startedAt
              .plus(SLACK)
              .isBefore(
                  other.night.startedAt.plusSeconds((long) other.coverage.recordingSeconds()));
    }
  }

  @Override
  public Map<UUID, UUID> superseded(Study study) {
    Map<UUID, Scoring.Summary> summaries = scorings.summaries(study.id);
    return among(
        studies.nights(study.id).stream()
            .filter(night -> summaries.containsKey(night.id))
            .map(night -> Candidate.of(night, requireNonNull(summaries.get(night.id))))
            .toList());
  }

  static Map<UUID, UUID> among(List<Candidate> candidates) {
    Map<UUID, UUID> superseded = new HashMap<>();
    List<Candidate> counted = new ArrayList<>();
    for (Candidate candidate : candidates.stream().sorted(BEST_FIRST).toList()) {
      Optional<UUID> rival =
          counted.stream()
              .filter(candidate::repeats)
              .map(each -> each.night.id)
              .findFirst()
              // With no clock, the export of a night that is itself superseded.
              .or(() -> Optional.ofNullable(candidate.coverage.exportOf()).map(superseded::get));
      rival.ifPresentOrElse(
          id -> superseded.put(candidate.night.id, id), () -> counted.add(candidate));
    }
    return superseded;
  }
}
