package org.eupnea.backend.tenancy;

import java.util.Set;

/** Who is acting, as the audit trail names them. */
public record Actor(String id, String name, Set<Role> roles) {
  public static final Actor SYSTEM = new Actor("system", "Eupnea", Set.of());
  public static final Actor PATIENT = new Actor("patient", "The patient", Set.of());
}
