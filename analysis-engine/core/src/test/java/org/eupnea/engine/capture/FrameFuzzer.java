package org.eupnea.engine.capture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eupnea.engine.devices.DamagedFrameException;
import org.eupnea.engine.devices.Decoder;
import org.eupnea.engine.devices.SensorModel;

/** Jazzer's target, and the damage test's: no notification may spoil a night's chunks. */
public final class FrameFuzzer {
  private FrameFuzzer() {}

  /** The first byte picks the model. Each frame then has a byte of endpoint and one of length. */
  public static void fuzzerTestOneInput(byte[] bytes) {
    SensorModel model =
        SensorModel.ALL.get(bytes.length == 0 ? 0 : (bytes[0] & 0x7F) % SensorModel.ALL.size());
    Decoder decoder = model.decoder().get();
    List<Chunk> chunks = new ArrayList<>();
    NightRecorder recorder = new NightRecorder(0, chunks::add, frame -> {});
    SensorInput input = recorder.newSensor();
    for (int at = 1; at + 2 <= bytes.length; ) {
      int endpoint = (bytes[at] & 0x7F) % model.notifications().size();
      int end = Math.min(bytes.length, at + 2 + (bytes[at + 1] & 0xFF));
      if (bytes[at] < 0) {
        decoder.poll();
      }
      try {
        decoder.accept(endpoint, Arrays.copyOfRange(bytes, at + 2, end), input.at(10 * at));
      } catch (DamagedFrameException e) {
        recorder.note("damagedFrame", 0, 10 * at);
      }
      at = end;
    }
    recorder.cut(10 * bytes.length);
    chunks.forEach(Chunk::verify);
    NightAssembler.assemble(chunks);
  }
}
