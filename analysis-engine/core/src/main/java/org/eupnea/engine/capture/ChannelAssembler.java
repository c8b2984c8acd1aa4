package org.eupnea.engine.capture;

import java.util.Arrays;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.ChannelKind;
import org.jspecify.annotations.Nullable;

/** Lays one column of a sensor's rows evenly on the night's clock, and leaves its gaps open. */
final class ChannelAssembler {
  private final SensorStream stream;
  private final String column;
  private final ChannelKind kind;
  private final String label;
  private float[] samples = new float[0];
  private int size;
  private double lastMs = Double.NEGATIVE_INFINITY;
  private double lastValue;

  ChannelAssembler(SensorStream stream, String column, ChannelKind kind, String label) {
    this.stream = stream;
    this.column = column;
    this.kind = kind;
    this.label = label;
  }

  void add(Block block, RunClock clock) {
    int index = block.stream().equals(stream.name()) ? block.column(column) : -1;
    for (int row = 0; index >= 0 && row < block.rows(); row++) {
      double ms = clock.nightMs(block.ms(row));
      int value = block.value(index, row);
      if (value != SensorStream.MISSING && ms >= 0 && ms <= Chunk.MAX_NIGHT_MS) {
        add(ms, value / (double) stream.stepsPerUnit());
      }
    }
  }

  @Nullable Channel build() {
    double hz = 1000.0 / stream.stepMs();
    return size == 0 ? null : new Channel(kind, label, hz, Arrays.copyOf(samples, size));
  }

  private void add(double ms, double value) {
    int step = stream.stepMs();
    if (ms > lastMs && ms - lastMs <= stream.bridgeMs()) {
      for (int i = Maths.floor(lastMs / step) + 1; i * (double) step <= ms; i++) {
        double share = (i * (double) step - lastMs) / (ms - lastMs);
        // An oximeter reports steps, and a value between two of them would blunt a nadir.
        double weight = stream.equals(SensorStream.ACCELERATION) ? share : Math.floor(share + 0.5);
        set(i, lastValue + weight * (value - lastValue));
      }
    } else {
      set(Maths.round(ms / step), value);
    }
    lastMs = ms;
    lastValue = value;
  }

  private void set(int index, double value) {
    if (index >= samples.length) {
      int known = samples.length;
      samples = Arrays.copyOf(samples, index + index / 2 + 1024);
      Arrays.fill(samples, known, samples.length, Float.NaN);
    }
    samples[index] = (float) value;
    size = Math.max(size, index + 1);
  }
}
