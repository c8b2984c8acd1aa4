package org.eupnea.engine.sound;

import java.util.function.Consumer;
import org.eupnea.engine.recording.SoundFeature;

/**
 * Turns 16-bit mono audio into {@link SoundFrames#HZ} frames a second, in constant memory. The
 * frames do not depend on how the audio is cut into blocks.
 *
 * <p>Frame {@code i} describes the 0.1 s around {@code i / 20} s. Audio of {@code s} seconds gives
 * {@code floor(20 s)} frames.
 */
public final class SoundFrontEnd {
  public static final int LOWEST_HZ = 1000;
  public static final int HIGHEST_HZ = 768_000;

  private final Resampler resampler;
  private final FrameAnalyser analyser = new FrameAnalyser();
  private final Consumer<short[]> frameSink;
  private final double[] window = new double[2 * Resampler.HOP];
  private final double[] upperWindow = new double[2 * Resampler.HOP];
  private boolean started;

  /** The sink gets a new array for each frame, indexed by {@link SoundFeature#ordinal}. */
  public SoundFrontEnd(int sampleRateHz, Consumer<short[]> frameSink) {
    if (sampleRateHz < LOWEST_HZ || sampleRateHz > HIGHEST_HZ) {
      throw new IllegalArgumentException(
          "Sound must be sampled at " + LOWEST_HZ + " to " + HIGHEST_HZ + " Hz");
    }
    this.resampler = new Resampler(sampleRateHz);
    this.frameSink = frameSink;
  }

  public void accept(short[] samples, int offset, int length) {
    if (offset < 0 || length < 0 || length > samples.length - offset) {
      throw new IllegalArgumentException("The block lies outside its array");
    }
    for (int taken = 0; taken < length; ) {
      taken += resampler.take(samples, offset + taken, length - taken);
      if (resampler.isReady()) {
        emit();
      }
    }
  }

  /** Emits the last frame, which was waiting for samples beyond its end. */
  public void finish() {
    if (resampler.pad()) {
      emit();
    }
  }

  private void emit() {
    System.arraycopy(window, Resampler.HOP, window, 0, Resampler.HOP);
    System.arraycopy(upperWindow, Resampler.HOP, upperWindow, 0, Resampler.HOP);
    int flags = resampler.hop(window, upperWindow, Resampler.HOP);
    if (!started) {
      // Mirroring gives the first frame a past, where silence would make it look like an onset.
      for (int i = 0; i < Resampler.HOP; i++) {
        window[i] = window[window.length - 1 - i];
        upperWindow[i] = upperWindow[window.length - 1 - i];
      }
      started = true;
    }
    short[] frame = analyser.analyse(window, upperWindow);
    frame[SoundFeature.FLAGS.ordinal()] = (short) flags;
    frameSink.accept(frame);
  }
}
