package org.eupnea.formats;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eupnea.formats.source.Limits;
import org.eupnea.formats.source.Source;
import org.eupnea.formats.source.UnreadableFileException;
import org.jspecify.annotations.Nullable;

/** Where each of a night's files lies on one clock, whose zero is the first sample. */
record Placement(List<Placed> files, @Nullable LocalDateTime start) {
  record Placed(Source source, double onsetSeconds) {
    double endSeconds() {
      return onsetSeconds + source.seconds();
    }
  }

  private static final double DAY_SECONDS = 86_400;

  /** At least one source must hold signals. */
  static Placement of(List<Source> sources, Map<String, Double> offsetSecondsByFile) {
    requireKnownNames(sources, offsetSecondsByFile);
    Source reference =
        sources.stream()
            .filter(source -> source.startTime != null)
            .min(
                Comparator.comparing((Source s) -> !s.hasSignals())
                    .thenComparing(s -> s.startDate == null))
            .orElse(null);
    List<Placed> clocked = new ArrayList<>();
    List<Source> unclocked = new ArrayList<>();
    for (Source source : sources) {
      if (reference == null || source.startTime == null) {
        unclocked.add(source);
      } else {
        double offset = offsetSecondsByFile.getOrDefault(source.name(), 0.0);
        clocked.add(new Placed(source, secondsBetween(reference, source) + offset));
      }
    }
    List<Placed> placed = new ArrayList<>(clocked);
    for (Source source : unclocked) {
      Double offset = offsetSecondsByFile.get(source.name());
      if (offset == null && sources.stream().filter(Source::hasSignals).count() > 1) {
        source.warnings.add("It has no clock, and was taken to start with the other files.");
      }
      placed.add(new Placed(source, firstSample(clocked) + (offset == null ? 0 : offset)));
    }
    double zero = firstSample(placed);
    placed.replaceAll(file -> new Placed(file.source, file.onsetSeconds - zero));
    placed.sort(Comparator.comparingDouble(Placed::onsetSeconds));
    requireOneNight(placed);
    LocalDateTime start =
        reference == null || reference.startDate == null
            ? null
            : clock(reference).plus(Math.round(zero * 1e6), ChronoUnit.MICROS);
    return new Placement(placed, start);
  }

  private static double firstSample(List<Placed> placed) {
    return placed.stream()
        .filter(file -> file.source.hasSignals())
        .mapToDouble(Placed::onsetSeconds)
        .min()
        .orElse(0);
  }

  /** Without both dates, the nearest moment with that time of day. */
  private static double secondsBetween(Source from, Source to) {
    Duration apart = Duration.between(clock(from), clock(to));
    double seconds = apart.toSeconds() + apart.toNanosPart() / 1e9;
    boolean dated = from.startDate != null && to.startDate != null;
    return dated ? seconds : Math.IEEEremainder(seconds, DAY_SECONDS);
  }

  private static LocalDateTime clock(Source source) {
    return Objects.requireNonNullElse(source.startDate, LocalDate.EPOCH)
        .atTime(Objects.requireNonNull(source.startTime));
  }

  private static void requireKnownNames(List<Source> sources, Map<String, Double> offsets) {
    offsets.forEach(
        (name, seconds) -> {
          if (sources.stream().noneMatch(source -> source.name().equals(name))) {
            throw new UnreadableFileException(name, "it has an offset but is not among the files.");
          }
          if (!(Math.abs(seconds) < 1e10)) {
            throw new UnreadableFileException(
                name, "its offset is not a usable number of seconds.");
          }
        });
  }

  private static void requireOneNight(List<Placed> placed) {
    Placed latest = null;
    for (Placed file : placed) {
      if (!file.source.hasSignals()) {
        continue;
      }
      if (latest != null && file.onsetSeconds - latest.endSeconds() > Limits.GAP_HOURS * 3600.0) {
        throw file.source.unreadable(
            "by its clock it begins "
                + Math.round(file.onsetSeconds - latest.onsetSeconds)
                + " s after "
                + latest.source.name()
                + ", so they are not one night. Send them separately, or set an offset if a clock"
                + " was wrong.");
      }
      Limits.requireDuration(file.source.file, file.endSeconds());
      latest = latest == null || file.endSeconds() > latest.endSeconds() ? file : latest;
    }
  }
}
