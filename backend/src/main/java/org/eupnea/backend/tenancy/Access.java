package org.eupnea.backend.tenancy;

import java.util.Collections;
import java.util.Set;

/** Who may use a route. */
public enum Access {
  STAFF("the clinic's staff", Role.values()),
  PHYSICIAN("a physician", Role.PHYSICIAN),
  ADMIN("the clinic's admin", Role.ADMIN),
  ADMIN_OR_PHYSICIAN("an admin or a physician", Role.ADMIN, Role.PHYSICIAN),
  /** Has no clinic, and so sees no patient. */
  OPERATOR("the operator");

  private final String who;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of gives an immutable set.
  private final Set<Role> roles;

  Access(String who, Role... roles) {
    this.who = who;
    this.roles = Set.of(roles);
  }

  public String who() {
    return who;
  }

  public boolean admits(Set<Role> held) {
    return !Collections.disjoint(roles, held);
  }
}
