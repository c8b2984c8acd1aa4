package org.eupnea.engine.hearing;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.breathing.SnoreChannel;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.recording.SoundFeature;
import org.eupnea.engine.recording.SoundFrames;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Example;
import org.eupnea.engine.result.Span;
import org.eupnea.engine.settings.Learned;
import org.eupnea.engine.settings.Model;

/** Finds the bursts of sound that are as long as an inhalation, and judges which are snores. */
final class Snores {

  private static final int HZ = SoundFrames.HZ;
  private static final int SHORTEST_FRAMES = 6;
  private static final int LONGEST_FRAMES = 4 * HZ;
  private static final double LEAST_HEIGHT_DB = 5;

  /** A snore's pitch is below this. A voice, a cry and a bark are mostly above. */
  private static final int HIGHEST_PITCH_HZ = 200;

  private final SoundFrames frames;

  /** Decibels in 100-4000 Hz, for each frame. */
  private final double[] level;

  /** The same for the room, for each fifth frame. */
  private final double[] floor;

  private final List<Run> bursts = new ArrayList<>();

  Snores(Bands bands) {
    frames = bands.frames;
    level =
        Windows.mean(
            Series.of(frames.size(), i -> Maths.decibels(power(1, Bands.ALL.size(), i, i + 1))), 2);
    floor =
        Windows.percentile(
            Series.of((level.length + 4) / 5, i -> bands.live[5 * i] ? level[5 * i] : Double.NaN),
            40,
            15);
    double[] peak = Windows.max(level, 15);
    boolean[] loud =
        Masks.of(
            level.length,
            i ->
                bands.live[i]
                    && level[i]
                        > Math.max(
                            floor[i / 5] + 3,
                            peak[i] - Math.min(15, 0.6 * (peak[i] - floor[i / 5]))));
    for (Run run : Masks.runs(loud, true)) {
      if (run.length() >= SHORTEST_FRAMES
          && run.length() <= LONGEST_FRAMES
          && height(run) >= LEAST_HEIGHT_DB) {
        bursts.add(run);
      }
    }
  }

  List<Example> examples() {
    List<Example> examples = new ArrayList<>();
    for (Run burst : bursts) {
      examples.add(
          new Example(
              Learned.SNORES,
              new Span(burst.from() / (double) HZ, burst.length() / (double) HZ),
              features(burst)));
    }
    return examples;
  }

  List<Event> find(Model model, double leastConfidence) {
    List<Event> snores = new ArrayList<>();
    for (Run burst : bursts) {
      double probability = model.probability(Learned.SNORES, features(burst));
      if (probability >= leastConfidence) {
        snores.add(
            Event.of(EventType.SNORE, burst.from() / (double) HZ, burst.length() / (double) HZ)
                .withConfidence(probability)
                .with(SnoreChannel.LOUDNESS, height(burst))
                .with(SnoreChannel.PITCH, pitchHz(burst)));
      }
    }
    return snores;
  }

  /** Above the room, at {@link Breathing#HZ}. */
  double[] decibels() {
    int step = Bands.FRAMES_PER_SAMPLE;
    return Series.of(level.length / step, i -> Math.max(0, level[i * step] - floor[i * step / 5]));
  }

  private double[] features(Run burst) {
    double[] pitch = column(SoundFeature.PITCH, burst);
    double[] harmonicity = column(SoundFeature.HARMONICITY, burst);
    double[] rms = column(SoundFeature.BAND_RMS, burst);
    double[] shape = Series.slice(level, burst.from(), burst.to());
    int count = burst.length();
    double top = Series.max(shape, 0, count);
    double total = power(0, Bands.ALL.size(), burst.from(), burst.to());
    return new double[] {
      Math.min(height(burst), 30) / 10,
      Series.mean(Series.of(count, i -> pitch[i] < HIGHEST_PITCH_HZ ? harmonicity[i] / 100 : 0)),
      Series.median(column(SoundFeature.FLUTTER, burst)) / 100,
      Series.median(column(SoundFeature.GRAININESS, burst)) / 100,
      Series.median(Series.of(count - 1, i -> Math.abs(rms[i + 1] - rms[i]))) / 8,
      Math.max(-35, Maths.decibels(power(0, 1, burst.from(), burst.to()) / total)) / 10,
      Series.mean(
          Series.of(
              count - 1,
              i ->
                  pitch[i] < HIGHEST_PITCH_HZ && Math.abs(pitch[i + 1] - pitch[i]) < 0.08 * pitch[i]
                      ? 1
                      : 0)),
      Maths.log(count / (double) HZ),
      Math.max(-40, Maths.decibels(power(5, Bands.ALL.size(), burst.from(), burst.to()) / total))
          / 10,
      Series.mean(column(SoundFeature.ENTROPY, burst)) / 200,
      Series.median(column(SoundFeature.KURTOSIS, burst)) / 20,
      Series.mean(Series.of(count, i -> shape[i] > top - 3 ? 1 : 0)),
      kink(shape)
    };
  }

  /** The sharpest steepening in the rise, where the hiss of an inhalation turns into a snore. */
  private static double kink(double[] shape) {
    double kink = 0;
    for (int i = 2, peak = Series.argMax(shape, 0, shape.length); i + 2 <= peak; i++) {
      kink = Math.max(kink, shape[i + 2] - 2 * shape[i] + shape[i - 2]);
    }
    return Math.min(kink, 10) / 10;
  }

  private double pitchHz(Run burst) {
    double[] pitch = column(SoundFeature.PITCH, burst);
    double[] harmonicity = column(SoundFeature.HARMONICITY, burst);
    return Series.median(
        Series.of(pitch.length, i -> harmonicity[i] >= 25 ? pitch[i] : Double.NaN));
  }

  private double height(Run burst) {
    return Series.max(level, burst.from(), burst.to()) - floor[burst.from() / 5];
  }

  private double[] column(SoundFeature feature, Run burst) {
    short[] column = frames.column(feature);
    return Series.of(burst.length(), i -> column[burst.from() + i]);
  }

  private double power(int fromBand, int toBand, int from, int to) {
    double sum = 0;
    for (int band = fromBand; band < toBand; band++) {
      short[] column = frames.column(Bands.ALL.get(band));
      for (int i = from; i < to; i++) {
        sum += Bands.power(column[i]);
      }
    }
    return sum;
  }
}
