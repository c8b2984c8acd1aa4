package org.eupnea.backend.tenancy;

/** What a person is in one clinic. Every role can do a technician's work. */
public enum Role {
  ADMIN,
  PHYSICIAN,
  TECHNICIAN
}
