package org.eupnea.engine.heart;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.result.Stage;
import org.jspecify.annotations.Nullable;

/**
 * A night's beat-to-beat intervals, cleaned.
 *
 * @param logInterval at {@link #HZ}, the logarithm of the interval in ms, with gaps bridged
 * @param usable for each second, whether it has clean beats in sinus rhythm
 * @param rhythm that of most of the night. Unless it is sinus rhythm, nothing is usable
 */
public record Heartbeats(double[] logInterval, boolean[] usable, HeartRhythm rhythm) {
  public static final int HZ = 2;

  /** A beat this far from the median of its neighbours is no sinus beat. */
  private static final double TOLERANCE = 0.25;

  private static final int NEIGHBOURS = 5;
  private static final int MOST_MISSED = 2;
  private static final double SHORTEST_MS = 300;
  private static final double LONGEST_MS = 2200;
  private static final double BRIDGED_SECONDS = 5;
  private static final int JUDGED_BEATS = 300;

  /** From the intervals, or else from the first ECG lead that shows beats. Null without any. */
  public static @Nullable Heartbeats of(Recording recording, int seconds) {
    List<Beat> beats = List.of();
    for (ChannelKind kind : List.of(ChannelKind.BEAT_INTERVAL, ChannelKind.ECG)) {
      for (Channel channel : recording.channels(kind)) {
        // A beat in every two seconds is a channel that worked for most of the night.
        if (beats.size() < seconds / 2) {
          List<Beat> found = kind == ChannelKind.ECG ? QrsFinder.find(channel) : Beat.in(channel);
          beats = found.size() > beats.size() ? found : beats;
        }
      }
    }
    return beats.size() <= 2 * NEIGHBOURS ? null : of(beats, seconds);
  }

  private static Heartbeats of(List<Beat> beats, int seconds) {
    double[] ms = Series.of(beats, Beat::ms);
    double[] logs = interpolated(cleaned(beats, ms), seconds);
    boolean[] usable = Masks.of(seconds, s -> !Double.isNaN(logs[s * HZ]));
    int blocks = Math.max(1, ms.length / JUDGED_BEATS);
    double[] counts = new double[HeartRhythm.values().length];
    for (int block = 0; block < blocks; block++) {
      int from = block * JUDGED_BEATS;
      int to = block + 1 == blocks ? ms.length : from + JUDGED_BEATS;
      HeartRhythm rhythm = HeartRhythm.of(Series.slice(ms, from, to));
      counts[rhythm.ordinal()]++;
      if (rhythm != HeartRhythm.SINUS) {
        Masks.set(
            usable,
            Maths.floor(beats.get(from).seconds()),
            Maths.ceil(beats.get(to - 1).seconds()),
            false);
      }
    }
    HeartRhythm most = HeartRhythm.values()[Series.argMax(counts, 0, counts.length)];
    return new Heartbeats(
        Sampling.bridge(logs), most == HeartRhythm.SINUS ? usable : new boolean[seconds], most);
  }

  /** Joins a doubled beat, shares out a missed one, and drops what is still out of line. */
  private static List<Beat> cleaned(List<Beat> beats, double[] ms) {
    double[] usual = Windows.percentile(ms, NEIGHBOURS, 50);
    List<Beat> clean = new ArrayList<>();
    int next = 0;
    while (next < ms.length) {
      int i = next++;
      double length = ms[i];
      if (!isNear(length, usual[i])
          && next < ms.length
          && !isNear(ms[next], usual[i])
          && isNear(length + ms[next], usual[i])) {
        length += ms[next++];
      }
      int parts = Maths.round(length / usual[i]);
      if (parts >= 1
          && parts <= 1 + MOST_MISSED
          && Math.abs(length - parts * usual[i]) < TOLERANCE * usual[i]) {
        for (int left = parts - 1; left >= 0; left--) {
          clean.add(
              new Beat(
                  beats.get(next - 1).seconds() - left * length / parts / 1000, length / parts));
        }
      }
    }
    clean.removeIf(beat -> beat.ms() < SHORTEST_MS || beat.ms() > LONGEST_MS);
    return clean;
  }

  private static boolean isNear(double ms, double usual) {
    return Math.abs(ms - usual) < TOLERANCE * usual;
  }

  private static double[] interpolated(List<Beat> beats, int seconds) {
    double[] logs = Series.filled(seconds * HZ, Double.NaN);
    for (int i = 1; i < beats.size(); i++) {
      Beat before = beats.get(i - 1);
      Beat after = beats.get(i);
      double apart = after.seconds() - before.seconds();
      int end =
          apart > 0 && apart < BRIDGED_SECONDS
              ? Math.min(logs.length, Maths.ceil(after.seconds() * HZ))
              : 0;
      for (int at = Math.max(0, Maths.ceil(before.seconds() * HZ)); at < end; at++) {
        double share = (at / (double) HZ - before.seconds()) / apart;
        logs[at] = Maths.log(before.ms() + share * (after.ms() - before.ms()));
      }
    }
    return logs;
  }

  /** Beats a minute for each second, and NaN where it is not usable. */
  public double[] pulse() {
    double[] smooth = Windows.mean(logInterval, 2 * HZ);
    return Series.of(
        usable.length,
        s -> usable[s] ? Maths.rounded(60_000 / Maths.exp(smooth[s * HZ]), 1) : Double.NaN);
  }

  /** The mean of the usable part of a series at {@link #HZ}, for each epoch. */
  public double[] eachEpoch(double[] series) {
    return Sampling.blockMeans(
        Masks.keep(series, Masks.of(series.length, i -> usable[i / HZ])), Stage.EPOCH_SECONDS * HZ);
  }

  /** The logarithm of a wave's power in each epoch, with so many epochs on either side. */
  public double[] logPower(double[] wave, int reach) {
    double[] power = Windows.mean(eachEpoch(Series.of(wave.length, i -> wave[i] * wave[i])), reach);
    return Series.of(
        power.length,
        e -> Double.isNaN(power[e]) ? power[e] : Maths.log(Math.max(0, power[e]) + 1e-6));
  }
}
