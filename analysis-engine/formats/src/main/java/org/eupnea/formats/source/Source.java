package org.eupnea.formats.source;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.SoundFrames;
import org.jspecify.annotations.Nullable;

/** What a reader found in one file, timed from that file's first sample. Internal to formats. */
public final class Source {
  public final Path file;
  public final List<Channel> channels = new ArrayList<>();
  public final List<ChannelUse> channelUses = new ArrayList<>();
  public final List<Annotation> annotations = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  public @Nullable SoundFrames sound;
  public @Nullable LocalDate startDate;
  public @Nullable LocalTime startTime;
  public @Nullable String serial;
  public @Nullable String patientId;

  public Source(Path file) {
    this.file = file;
  }

  public static String nameOf(Path file) {
    Path name = file.getFileName();
    return (name == null ? file : name).toString();
  }

  public String name() {
    return nameOf(file);
  }

  public boolean hasSignals() {
    return sound != null || !channels.isEmpty();
  }

  public double seconds() {
    double longest = channels.stream().mapToDouble(Channel::seconds).max().orElse(0);
    return sound == null ? longest : Math.max(longest, sound.seconds());
  }

  public UnreadableFileException unreadable(String reason) {
    return new UnreadableFileException(file, reason);
  }
}
