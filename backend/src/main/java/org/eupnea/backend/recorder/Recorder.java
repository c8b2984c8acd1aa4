package org.eupnea.backend.recorder;

import jakarta.persistence.Entity;
import org.eupnea.backend.tenancy.ClinicRecord;

/** A home-test recorder that the clinic lends out. */
@Entity
public class Recorder extends ClinicRecord {
  public String serial;
  public String model;
}
