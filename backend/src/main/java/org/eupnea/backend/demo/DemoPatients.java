package org.eupnea.backend.demo;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.eupnea.backend.patient.PatientInput;
import org.eupnea.backend.patient.Patients;

/** Fills the bound clinic with plainly fictitious patients and simulated nights. */
@ApplicationScoped
class DemoPatients {
  @Inject Patients patients;

  void seed(boolean full) {
    if (patients.search(null, false, null, 1).items().isEmpty()) {
      patients.add(
          new PatientInput(
              "DEMO-001",
              full ? "Ada" : "Ben",
              "Example",
              "1961-04-23",
              null,
              null,
              null,
              null,
              null,
              null));
    }
  }
}
