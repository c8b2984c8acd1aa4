package org.eupnea.formats.edf;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Whose recording a header says this is, and which recorder made it. */
final class EdfIdentity {
  private static final Pattern NAMED_SERIAL =
      Pattern.compile("(?i)\\b(?:SRN|SN|S/N|serial)[=:_]\\s?([\\w-]+)");

  private EdfIdentity() {}

  /** The hospital's code, which EDF+ puts first. Plain EDF has only free text there. */
  static @Nullable String patientId(EdfHeader header) {
    String[] fields = header.patientField.split(" +", -1);
    return header.plus || fields.length == 1 ? known(fields[0]) : null;
  }

  static @Nullable String serial(EdfHeader header) {
    Matcher named = NAMED_SERIAL.matcher(header.recordingField);
    if (named.find()) {
      return known(named.group(1));
    }
    // After "Startdate", the date, the study's code and the technician comes the equipment.
    String[] fields = header.recordingField.split(" +", -1);
    if (fields.length > 6 && fields[4].startsWith("ApneaLink")) {
      return known(fields[6]);
    }
    boolean hasEquipment = fields.length > 4 && fields[0].equalsIgnoreCase("Startdate");
    return hasEquipment && fields[4].matches(".*\\d{4}.*") ? known(fields[4]) : null;
  }

  private static @Nullable String known(String field) {
    return field.matches("[X0]*") ? null : field;
  }
}
