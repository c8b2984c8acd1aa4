package org.eupnea.backend.validation;

import jakarta.persistence.Entity;
import java.util.UUID;
import org.eupnea.backend.tenancy.ClinicRecord;
import org.jspecify.annotations.Nullable;

/**
 * A phone's night beside a recorder's, over the hours that they share. Its id is the phone's
 * night's.
 */
@Entity
public class NightPair extends ClinicRecord {
  public UUID studyId;
  public UUID recorderNightId;

  /** Added to a time of the recorder's night, it gives that moment in the phone's. */
  public double offsetSeconds;

  /** The offset was found from the signals, and not taken from the clocks. */
  public boolean bySignals;

  public double sharedSeconds;

  /** As reviewed. */
  public double recorderPerHour;

  /** Before any review, and null where the phone gave no index. */
  public @Nullable Double phonePerHour;

  public boolean phoneDoubted;
  public boolean soundAlone;
}
