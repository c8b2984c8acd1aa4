package org.eupnea.engine.referral;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.result.BreathingSource;
import org.eupnea.engine.result.Estimate;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Notice;
import org.eupnea.engine.result.Oximetry;
import org.eupnea.engine.result.Result;
import org.jspecify.annotations.Nullable;

/**
 * What the policy needs to know of a study's nights, pooled.
 *
 * @param validNights those that the index rests on
 * @param failedNights the invalid ones, with the invalid and doubted ones of a test that this one
 *     repeats
 * @param index null without a valid night
 * @param lowerPerHour the lower of the REI and the estimated AHI, where both are known
 * @param centralShare central apneas among all apneas and hypopneas, from 0 to 1
 * @param shareBelow90 of the oximeter's time, from 0 to 1; null with under two hours of it
 * @param measured whether every valid night had measured airflow or an oximeter
 */
public record Findings(
    int validNights,
    int failedNights,
    double validSeconds,
    @Nullable Index index,
    @Nullable Double lowerPerHour,
    double rdi,
    boolean cheyneStokes,
    double centralPerHour,
    double centralShare,
    @Nullable Double shareBelow90,
    boolean measured,
    Trust trust) {
  private static final double LEAST_OXIMETRY_SECONDS = 2 * 3600;

  public Findings {
    // Findings that an earlier release stored have none.
    trust = trust == null ? new Trust(0, List.of(), null, measured, false) : trust;
  }

  /** Findings with no doubts. */
  public Findings(
      int validNights,
      int failedNights,
      double validSeconds,
      @Nullable Index index,
      @Nullable Double lowerPerHour,
      double rdi,
      boolean cheyneStokes,
      double centralPerHour,
      double centralShare,
      @Nullable Double shareBelow90,
      boolean measured) {
    this(
        validNights,
        failedNights,
        validSeconds,
        index,
        lowerPerHour,
        rdi,
        cheyneStokes,
        centralPerHour,
        centralShare,
        shareBelow90,
        measured,
        new Trust(0, List.of(), null, measured, false));
  }

  /** Pools events and hours, so that a long night weighs more than a short one. */
  public static Findings of(List<Result> nights, int earlierFailedNights) {
    List<Result> trusted = new ArrayList<>(nights);
    trusted.removeIf(night -> !night.trusted());
    List<Result> doubted = new ArrayList<>(nights);
    doubted.removeIf(night -> night.doubts().isEmpty());
    List<Result> counted = trusted.isEmpty() ? doubted : undiluted(trusted);
    int events = 0;
    double seconds = 0;
    double validSeconds = 0;
    double lower = 0;
    double rdi = 0;
    double central = 0;
    double centralEvents = 0;
    boolean hasBoth = false;
    boolean cheyneStokes = false;
    boolean measured = true;
    boolean onBody = true;
    for (Result night : counted) {
      Index index = night.index();
      if (index == null) {
        continue;
      }
      events += index.events();
      seconds += index.seconds();
      validSeconds +=
          night.rei() != null || withBreathing(counted).isEmpty() ? night.monitoringSeconds() : 0;
      hasBoth |= night.estimatedAhi() != null;
      lower +=
          index.seconds()
              * Math.min(
                  or(night.rei(), index.perHour()), or(night.estimatedAhi(), index.perHour()));
      rdi += index.seconds() * or(night.counts().rdi(), index.perHour());
      central += index.seconds() * or(night.counts().centralIndex(), 0);
      centralEvents += index.events() * night.counts().centralShare();
      cheyneStokes |= night.periodicBreathing().cheyneStokes();
      measured &= isMeasured(night);
      onBody &= isOnBody(night);
    }
    Index setAside = trusted.isEmpty() ? null : pooled(doubted);
    return new Findings(
        counted.size(),
        nights.size() - trusted.size() - doubted.size() + earlierFailedNights,
        validSeconds,
        pooled(counted),
        hasBoth ? mean(lower, seconds) : null,
        mean(rdi, seconds),
        cheyneStokes,
        mean(central, seconds),
        Maths.ratio(centralEvents, events),
        shareBelow90(nights),
        !counted.isEmpty() && measured,
        new Trust(
            doubted.size(),
            doubts(doubted),
            setAside == null ? null : setAside.perHour(),
            !counted.isEmpty() && onBody,
            !counted.isEmpty() && withBreathing(counted).isEmpty()));
  }

  /** The nights that use up a repeat. A test with no breathing signal counts as one. */
  public int inconclusiveNights() {
    return failedNights + Math.max(trust.doubtedNights(), trust.withoutBreathing() ? 1 : 0);
  }

  /** The same nights, heard through a nasal cannula: the engine cannot tell that from the sound. */
  public Findings byCannula() {
    return new Findings(
        validNights,
        failedNights,
        validSeconds,
        index,
        lowerPerHour,
        rdi,
        cheyneStokes,
        centralPerHour,
        centralShare,
        shareBelow90,
        measured,
        new Trust(
            trust.doubtedNights(),
            trust.doubts(),
            trust.setAsidePerHour(),
            true,
            trust.withoutBreathing()));
  }

  /** A night of the oximeter or the heart alone can raise a study's index, and never lower it. */
  private static List<Result> undiluted(List<Result> nights) {
    Index ofBreathing = pooled(withBreathing(nights));
    Index ofAll = pooled(nights);
    return ofBreathing != null && ofAll != null && ofBreathing.perHour() >= ofAll.perHour()
        ? withBreathing(nights)
        : nights;
  }

  private static List<Result> withBreathing(List<Result> nights) {
    List<Result> kept = new ArrayList<>(nights);
    kept.removeIf(night -> night.rei() == null);
    return kept;
  }

  /** The scorer errs alike on one person's nights, so their likely ranges are averaged. */
  private static @Nullable Index pooled(List<Result> nights) {
    String name = null;
    int events = 0;
    double seconds = 0;
    double low = 0;
    double high = 0;
    for (Result night : nights) {
      Index index = night.index();
      if (index != null) {
        name = name == null || name.equals(index.name()) ? index.name() : "pooled index";
        events += index.events();
        seconds += index.seconds();
        low += index.seconds() * or(index.likelyLow(), Double.NaN);
        high += index.seconds() * or(index.likelyHigh(), Double.NaN);
      }
    }
    if (name == null) {
      return null;
    }
    Index index = Index.of(name, events, seconds);
    return Double.isNaN(low + high)
        ? index
        : index.withLikelyRange(mean(low, seconds), mean(high, seconds));
  }

  private static List<Notice> doubts(List<Result> nights) {
    List<Notice> doubts = new ArrayList<>();
    for (Result night : nights) {
      doubts.removeAll(night.doubts());
      doubts.addAll(night.doubts());
    }
    return doubts;
  }

  /** The same nights as the lower of their two indices would have them. */
  public Findings byLowerIndex() {
    if (index == null || lowerPerHour == null) {
      return this;
    }
    Index other =
        new Index(
            "lower index",
            lowerPerHour,
            lowerPerHour,
            lowerPerHour,
            index.events(),
            index.seconds());
    return new Findings(
        validNights,
        failedNights,
        validSeconds,
        other,
        null,
        rdi - index.perHour() + lowerPerHour,
        cheyneStokes,
        centralPerHour,
        centralShare,
        shareBelow90,
        measured,
        trust);
  }

  private static boolean isOnBody(Result night) {
    for (Estimate estimate : night.estimates()) {
      Sensor sensor = estimate.sensor();
      if ((sensor == Sensor.HEART || sensor == Sensor.EFFORT || sensor == Sensor.ACCEL)
          && estimate.seconds() >= night.monitoringSeconds() / 2) {
        return true;
      }
    }
    BreathingSource source = night.method().source();
    return isMeasured(night)
        || source == BreathingSource.EFFORT_BELT
        || source == BreathingSource.CHEST_ACCELEROMETER;
  }

  private static boolean isMeasured(Result night) {
    BreathingSource source = night.method().source();
    Oximetry oximetry = night.oximetry();
    return (source != null && source.isMeasuredAirflow())
        || (oximetry != null
            && !oximetry.sparse()
            && oximetry.seconds() >= night.monitoringSeconds() / 2);
  }

  /** Invalid nights count too: low oxygen matters even when the cannula came off. */
  private static @Nullable Double shareBelow90(List<Result> nights) {
    double seconds = 0;
    double below = 0;
    for (Result night : nights) {
      Oximetry oximetry = night.oximetry();
      if (oximetry != null) {
        seconds += oximetry.seconds();
        below += oximetry.secondsBelow90();
      }
    }
    return seconds < LEAST_OXIMETRY_SECONDS ? null : Double.valueOf(below / seconds);
  }

  private static double mean(double weightedSum, double seconds) {
    return Maths.rounded(Maths.ratio(weightedSum, seconds), 1);
  }

  private static double or(@Nullable Double value, double otherwise) {
    return value == null ? otherwise : value;
  }
}
