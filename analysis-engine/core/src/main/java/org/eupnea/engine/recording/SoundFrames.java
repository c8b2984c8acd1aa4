package org.eupnea.engine.recording;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A night's sound as {@link #HZ} frames a second, stored as one column for each feature. Frame
 * {@code i} lies {@code i / HZ} seconds after the recording's zero.
 */
public final class SoundFrames {
  public static final int HZ = 20;

  private static final SoundFeature[] ALL = SoundFeature.values();
  private static final int FEATURES = ALL.length;

  private final short[][] columns;
  private final boolean[] recorded;

  private final double @Nullable [] breathColour;

  private SoundFrames(short[][] columns, boolean[] recorded, double @Nullable [] breathColour) {
    this.breathColour = breathColour;
    this.columns = columns;
    this.recorded = recorded;
  }

  /** The patient's breath as the evening's check learned it, or null. The array is shared. */
  public double @Nullable [] breathColour() {
    return breathColour;
  }

  public SoundFrames withBreathColour(double @Nullable [] colour) {
    return new SoundFrames(columns, recorded, colour);
  }

  public int size() {
    return recorded.length;
  }

  public double seconds() {
    return size() / (double) HZ;
  }

  /** False in a gap, where every feature reads zero. */
  public boolean isRecorded(int frame) {
    return recorded[frame];
  }

  /** One feature of every frame. The array is shared, so callers must not change it. */
  public short[] column(SoundFeature feature) {
    return columns[feature.ordinal()];
  }

  /** A copy of one frame, indexed by {@link SoundFeature#ordinal}. */
  public short[] frame(int index) {
    short[] frame = new short[FEATURES];
    for (int feature = 0; feature < FEATURES; feature++) {
      frame[feature] = columns[feature][index];
    }
    return frame;
  }

  /** Collects frames in any order. Those never set are gaps. */
  public static final class Builder {
    private final short[][] columns = new short[FEATURES][0];
    private boolean[] recorded = new boolean[0];
    private int size;

    /** Makes room for so many frames at once, which spares the copies of growing. */
    public void reserve(int frames) {
      if (frames > recorded.length) {
        resize(Math.max(frames, recorded.length + recorded.length / 2 + 1024));
      }
    }

    /** Appends a copy of the frame. */
    public void add(short[] frame) {
      set(size, frame);
    }

    /** A frame of an earlier release is shorter, and its later features are missing. */
    public void set(int index, short[] frame) {
      reserve(index + 1);
      for (int feature = 0; feature < FEATURES; feature++) {
        columns[feature][index] =
            feature < frame.length ? frame[feature] : (short) ALL[feature].whenMissing();
      }
      recorded[index] = true;
      size = Math.max(size, index + 1);
    }

    public int size() {
      return size;
    }

    /** Hands over the frames without a copy, so nothing may be set afterwards. */
    public SoundFrames build() {
      if (size < recorded.length) {
        resize(size);
      }
      return new SoundFrames(columns, recorded, null);
    }

    private void resize(int capacity) {
      for (int feature = 0; feature < FEATURES; feature++) {
        columns[feature] = Arrays.copyOf(columns[feature], capacity);
      }
      recorded = Arrays.copyOf(recorded, capacity);
    }
  }
}
