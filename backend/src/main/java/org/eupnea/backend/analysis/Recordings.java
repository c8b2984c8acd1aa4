package org.eupnea.backend.analysis;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.eupnea.backend.blob.Blobs;
import org.eupnea.backend.blob.Scratch;
import org.eupnea.backend.clinic.Clinics;
import org.eupnea.backend.study.CapturedNights;
import org.eupnea.backend.study.Night;
import org.eupnea.formats.NightReader;

/** Reads a night's signals from wherever they are kept. */
@ApplicationScoped
public class Recordings {
  @Inject Blobs blobs;
  @Inject Clinics clinics;
  @Inject Instance<CapturedNights> captured;

  public org.eupnea.formats.Night read(Night night) {
    try (Scratch scratch = new Scratch()) {
      return read(night, fetch(night, scratch), night.zone());
    }
  }

  List<Path> fetch(Night night, Scratch scratch) {
    return night.files.stream()
        .map(file -> scratch.add(file.name(), blobs.open(night.blobKey(file))))
        .toList();
  }

  org.eupnea.formats.Night read(Night night, List<Path> files, ZoneId zone) {
    if (night.source == Night.Source.UPLOAD) {
      return NightReader.read(files, night.readChoices.options(clinics.current(), zone));
    }
    return new org.eupnea.formats.Night(
        captured.get().recording(night), null, List.of(), List.of(), List.of(), List.of());
  }

  public List<CapturedNights.Clip> clips(Night night) {
    return hasClips(night) ? captured.get().clips(night) : List.of();
  }

  public Optional<byte[]> clip(Night night, String clipId) {
    return hasClips(night) ? captured.get().clip(night, clipId) : Optional.empty();
  }

  private static boolean hasClips(Night night) {
    return night.source == Night.Source.BROWSER && !night.recordingDeleted;
  }
}
