package org.eupnea.formats.audio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Makes compressed test files with the bundled ffmpeg. */
public final class Encoder {
  private Encoder() {}

  public static Path encode(Path wav, String options, Path encoded)
      throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of("-nostdin", "-i", wav.toString()));
    arguments.addAll(List.of(options.split(" ")));
    arguments.add(encoded.toString());
    Process ffmpeg = FfmpegProgram.with(arguments).redirectErrorStream(true).start();
    String log = new String(ffmpeg.getInputStream().readAllBytes(), UTF_8);
    assertThat(ffmpeg.waitFor()).as(log).isZero();
    return encoded;
  }
}
