package org.eupnea.engine.referral;

import java.util.List;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.result.BreathingSource;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Oximetry;
import org.eupnea.engine.result.Result;
import org.jspecify.annotations.Nullable;

/**
 * What the policy needs to know of a study's nights, pooled.
 *
 * @param failedNights the invalid ones, with those of a test that this one repeats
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
    boolean measured) {
  private static final double LEAST_OXIMETRY_SECONDS = 2 * 3600;

  /** Pools events and hours, so that a long night weighs more than a short one. */
  public static Findings of(List<Result> nights, int earlierFailedNights) {
    int valid = 0;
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
    String name = null;
    for (Result night : nights) {
      Index index = night.index();
      if (index == null) {
        continue;
      }
      valid++;
      events += index.events();
      seconds += index.seconds();
      validSeconds += night.monitoringSeconds();
      name = name == null || name.equals(index.name()) ? index.name() : "pooled index";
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
    }
    return new Findings(
        valid,
        nights.size() - valid + earlierFailedNights,
        validSeconds,
        name == null ? null : Index.of(name, events, seconds),
        hasBoth ? mean(lower, seconds) : null,
        mean(rdi, seconds),
        cheyneStokes,
        mean(central, seconds),
        Maths.ratio(centralEvents, events),
        shareBelow90(nights),
        valid > 0 && measured);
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
        measured);
  }

  private static boolean isMeasured(Result night) {
    BreathingSource source = night.method().source();
    Oximetry oximetry = night.oximetry();
    return (source != null && source.isMeasuredAirflow())
        || (oximetry != null && oximetry.seconds() >= night.monitoringSeconds() / 2);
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
