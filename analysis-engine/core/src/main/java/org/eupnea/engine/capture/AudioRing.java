package org.eupnea.engine.capture;

/** The last minute of sound, averaged down to about 8 kHz. It is all the audio a phone holds. */
public final class AudioRing {
  private final int factor;
  private final int hz;
  private final short[] ring;
  private int next;
  private int size;
  private int sum;
  private int summed;

  public AudioRing(int inputHz) {
    factor = Math.max(1, inputHz / 8000);
    hz = inputHz / factor;
    ring = new short[hz * ClipTrigger.MAX_SECONDS];
  }

  public int hz() {
    return hz;
  }

  public void accept(short[] samples) {
    for (short sample : samples) {
      sum += sample;
      if (++summed == factor) {
        ring[next] = (short) (sum / factor);
        next = next + 1 == ring.length ? 0 : next + 1;
        size = Math.min(size + 1, ring.length);
        sum = 0;
        summed = 0;
      }
    }
  }

  /** The latest sound, or as much of it as there is. */
  public short[] last(int seconds) {
    short[] clip = new short[Math.min(size, seconds * hz)];
    for (int i = 0; i < clip.length; i++) {
      clip[i] = ring[(next - clip.length + i + ring.length) % ring.length];
    }
    return clip;
  }
}
