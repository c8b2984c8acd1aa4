package org.eupnea.backend.analysis;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eupnea.backend.patient.Patient;
import org.eupnea.backend.recorder.Recorders;
import org.eupnea.backend.study.Night;
import org.eupnea.backend.study.Nights;
import org.jspecify.annotations.Nullable;

/** Works out when, on whom and with what an upload was recorded. */
@ApplicationScoped
class Origins {
  /** EDF+ has the equipment here, after the date, the study's code and the technician. */
  private static final Pattern EQUIPMENT =
      Pattern.compile("(?s)0 {7}.{80}Startdate \\S+ \\S+ \\S+ ([!-~][ -~]*).*");

  private static final int IDENTIFYING_BYTES = 168;

  @Inject Recorders recorders;
  @Inject Nights nights;

  /** {@code equipment} is what the files call their recorder. */
  Night.Origin of(
      Night night, org.eupnea.formats.Night read, ZoneId zone, @Nullable String equipment) {
    Patient patient = Patient.findById(night.patientId);
    Instant startedAt = read.start() == null ? null : read.start().atZone(zone).toInstant();
    List<String> warnings =
        new ArrayList<>(recorders.doubts(patient, read.serials(), read.patientIds(), startedAt));
    for (Night twin : nights.twins(night)) {
      if (!twin.patientId.equals(night.patientId)) {
        warnings.add("The same file has been uploaded for another patient.");
      } else if (!twin.studyId.equals(night.studyId)) {
        warnings.add("The same file is in another of this patient's nights.");
      }
    }
    UUID original = NightExport.exportOf(read.annotations());
    if (original != null && Night.count("id = ?1 and studyId = ?2", original, night.studyId) == 0) {
      warnings.add(
          "The file is an export of a night outside this study, and not a recorder's own.");
    }
    return new Night.Origin(
        startedAt,
        zone,
        warnings.stream().distinct().toList(),
        recorders
            .device(patient, read.serials(), requireNonNullElse(startedAt, night.createdAt))
            .orElse(equipment));
  }

  static @Nullable String equipment(List<Path> files) {
    for (Path file : files) {
      try (InputStream in = Files.newInputStream(file)) {
        Matcher header =
            EQUIPMENT.matcher(new String(in.readNBytes(IDENTIFYING_BYTES), ISO_8859_1));
        String name = header.matches() ? header.group(1).replace('_', ' ').strip() : "X";
        // Our own writer names itself there, and is no recorder.
        if (!name.matches("(X|Eupnea)( .*)?")) {
          return name;
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return null;
  }
}
