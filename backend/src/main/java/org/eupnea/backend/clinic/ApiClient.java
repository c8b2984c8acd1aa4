package org.eupnea.backend.clinic;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.UUID;

/** A Keycloak client that acts for one clinic, with a technician's rights. */
@Entity
public class ApiClient extends PanacheEntityBase {
  @Id public UUID id;
  UUID clinicId;
  public String clientId;
  public String name;
  public Instant createdAt;
}
