package org.eupnea.backend.tenancy;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.util.UUID;
import org.hibernate.annotations.TenantId;
import org.jspecify.annotations.Nullable;

/** An entity that belongs to one clinic. Its table must go through {@code confine_to_clinic}. */
@MappedSuperclass
public abstract class ClinicRecord extends PanacheEntityBase {
  @Id public UUID id = UUID.randomUUID();

  @TenantId
  @Column(updatable = false)
  @Nullable String clinicId;
}
