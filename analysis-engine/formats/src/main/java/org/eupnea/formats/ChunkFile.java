package org.eupnea.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eupnea.engine.capture.Chunk;
import org.eupnea.engine.capture.DamagedChunkException;
import org.eupnea.engine.capture.NightAssembler;
import org.eupnea.engine.recording.Recording;
import org.eupnea.formats.source.ChannelUse;
import org.eupnea.formats.source.Limits;
import org.eupnea.formats.source.Source;

/** Reads a phone's night as its chunks laid end to end, which is how paired nights are exported. */
final class ChunkFile {
  static final String OPENING = "EUPC";

  private ChunkFile() {}

  static Source read(Path file) throws IOException {
    Limits.requireMemory(file, 12.0 * Files.size(file));
    Source source = new Source(file);
    try {
      Recording night = NightAssembler.assemble(Chunk.split(Files.readAllBytes(file)));
      source.sound = night.sound();
      source.channels.addAll(night.channels());
      source.warnings.addAll(night.warnings());
      night
          .channels()
          .forEach(
              channel -> source.channelUses.add(new ChannelUse(channel.label(), channel.kind())));
    } catch (DamagedChunkException e) {
      throw source.unreadable("it is a phone's night, and damaged. " + e.getMessage());
    }
    if (!source.hasSignals()) {
      throw source.unreadable("it is a phone's night that holds no sound and no readings.");
    }
    return source;
  }
}
