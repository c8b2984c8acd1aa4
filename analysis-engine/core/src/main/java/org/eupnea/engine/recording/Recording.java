package org.eupnea.engine.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A night's signals on one clock, with gaps kept as gaps.
 *
 * @param seconds from the first sample to the last, gaps included
 * @param warnings what had to be repaired or assumed while the input was read, as sentences
 */
public record Recording(
    double seconds, List<Channel> channels, @Nullable SoundFrames sound, List<String> warnings) {
  public Recording {
    channels = List.copyOf(channels);
    warnings = List.copyOf(warnings);
  }

  /** A recording as long as its longest signal, with no warnings. */
  public static Recording of(List<Channel> channels, @Nullable SoundFrames sound) {
    double seconds = sound == null ? 0 : sound.seconds();
    for (Channel channel : channels) {
      seconds = Math.max(seconds, channel.seconds());
    }
    return new Recording(seconds, channels, sound, List.of());
  }

  /** The first channel of this kind. */
  public @Nullable Channel channel(ChannelKind kind) {
    List<Channel> found = channels(kind);
    return found.isEmpty() ? null : found.get(0);
  }

  public List<Channel> channels(ChannelKind kind) {
    List<Channel> found = new ArrayList<>();
    for (Channel channel : channels) {
      if (channel.kind() == kind) {
        found.add(channel);
      }
    }
    return found;
  }

  /** The same night as these sensors alone recorded it. */
  public Recording only(Set<Sensor> sensors) {
    List<Channel> kept = new ArrayList<>();
    for (Channel channel : channels) {
      if (sensors.contains(channel.kind().sensor())) {
        kept.add(channel);
      }
    }
    return new Recording(seconds, kept, sensors.contains(Sensor.SOUND) ? sound : null, warnings);
  }
}
