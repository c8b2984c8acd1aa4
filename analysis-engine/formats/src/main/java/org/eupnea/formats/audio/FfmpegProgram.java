package org.eupnea.formats.audio;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.javacpp.Loader;
import org.jspecify.annotations.Nullable;

/** The ffmpeg program that our dependency ships, unpacked so that it runs on a bare server. */
final class FfmpegProgram {
  /** The loader prints this about each stand-in. */
  static final String LOADER_NOTE = "no version information available";

  /**
   * The Linux build links these for its capture devices, which we never open. Servers often lack
   * them, so a bundled library stands in under their names.
   */
  private static final List<String> DESKTOP_LIBRARIES =
      List.of("libasound.so.2", "libpulse.so.0", "libxcb.so.1", "libxcb-shm.so.0");

  private static final String STAND_IN = "libdrm.so.2";

  private static @Nullable Path unpacked;

  private FfmpegProgram() {}

  static ProcessBuilder with(List<String> arguments) throws IOException {
    Path folder = folder();
    List<String> command = new ArrayList<>(List.of(folder.resolve("ffmpeg").toString()));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    // The decoder reads strangers' files, so it is not handed the server's secrets.
    builder.environment().clear();
    builder.environment().put("LD_LIBRARY_PATH", folder.toString());
    return builder;
  }

  private static synchronized Path folder() throws IOException {
    if (unpacked == null || !Files.isExecutable(unpacked.resolve("ffmpeg"))) {
      unpacked = unpack();
    }
    return unpacked;
  }

  private static Path unpack() throws IOException {
    URL program =
        Loader.class.getResource("/org/bytedeco/ffmpeg/" + Loader.getPlatform() + "/ffmpeg");
    File folder =
        program == null
            ? null
            : Loader.cacheResource(
                URI.create(program.toString().replaceAll("ffmpeg$", "")).toURL());
    if (folder == null || !new File(folder, "ffmpeg").setExecutable(true)) {
      throw new IOException("there is no audio decoder for this system; convert the file to WAV");
    }
    if (new File(folder, STAND_IN).exists()) {
      for (String library : DESKTOP_LIBRARIES) {
        standIn(folder.toPath().resolve(library));
      }
    }
    return folder.toPath();
  }

  private static void standIn(Path library) throws IOException {
    try {
      Files.createSymbolicLink(library, Path.of(STAND_IN));
    } catch (FileAlreadyExistsException e) {
      // An earlier run made it.
    }
  }
}
