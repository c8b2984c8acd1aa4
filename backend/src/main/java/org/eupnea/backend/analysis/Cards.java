package org.eupnea.backend.analysis;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.eupnea.backend.study.Night;
import org.eupnea.backend.study.Uploads;
import org.eupnea.formats.NightFolder;

/** Takes a CPAP card, or an archive of several nights, apart into one night for each. */
@ApplicationScoped
class Cards {
  /** ResMed's name for a session's flow. */
  private static final Pattern SESSION = Pattern.compile("(?i).*_BRP\\.edf");

  @Inject Uploads uploads;

  /** True if the files were a card, whose nights have now each been received. */
  boolean split(Night night, List<Path> files) {
    try (NightFolder folder = NightFolder.open(files)) {
      boolean packed = !Set.copyOf(files).containsAll(folder.files());
      boolean cpap = hasSession(folder.files());
      Collection<List<Path>> parts = packed || cpap ? folder.nights().values() : List.of();
      if (parts.size() < (packed && cpap ? 1 : 2)) {
        return false;
      }
      for (List<Path> part : parts) {
        // A day on which the machine was only switched on has event files and no flow.
        if (!cpap || hasSession(part)) {
          uploads.receive(
              night.studyId,
              part.stream().map(file -> new Uploads.Incoming(file.toString(), file)).toList(),
              night);
        }
      }
    }

    return true;
  }

  private static boolean hasSession(List<Path> files) {
    return files.stream().anyMatch(file -> SESSION.matcher(file.toString()).matches());
  }
}
