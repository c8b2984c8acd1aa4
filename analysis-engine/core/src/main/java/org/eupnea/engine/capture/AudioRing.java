package org.eupnea.engine.capture;

/** The last minute of sound. It is all the audio a phone holds. */
public final class AudioRing {
  private final int factor;
  private final int hz;
  private final short[] ring;
  private int next;
  private int size;

  public AudioRing(int inputHz) {
    factor = Math.max(1, inputHz / 8000);
    hz = inputHz / factor;
    ring = new short[factor * hz * ClipTrigger.MAX_SECONDS];
  }

  /** The rate of the clips, which is about 8 kHz. */
  public int hz() {
    return hz;
  }

  public void accept(short[] samples) {
    for (int taken = 0; taken < samples.length; ) {
      int count = Math.min(samples.length - taken, ring.length - next);
      System.arraycopy(samples, taken, ring, next, count);
      taken += count;
      next = (next + count) % ring.length;
      size = Math.min(ring.length, size + count);
    }
  }

  /** The latest sound, or as much of it as there is, averaged down to {@link #hz}. */
  public short[] last(int seconds) {
    short[] clip = new short[Math.min(size / factor, seconds * hz)];
    int at = Math.floorMod(next - clip.length * factor, ring.length);
    for (int i = 0; i < clip.length; i++) {
      int sum = 0;
      for (int n = 0; n < factor; n++) {
        sum += ring[at];
        at = at + 1 == ring.length ? 0 : at + 1;
      }
      clip[i] = (short) (sum / factor);
    }
    return clip;
  }
}
