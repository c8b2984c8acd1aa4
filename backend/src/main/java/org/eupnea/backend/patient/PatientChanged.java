package org.eupnea.backend.patient;

/** Fired, within the transaction, when a patient's date of birth has been corrected. */
public record PatientChanged(Patient patient) {}
