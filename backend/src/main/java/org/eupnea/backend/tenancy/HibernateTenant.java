package org.eupnea.backend.tenancy;

import io.quarkus.hibernate.orm.PersistenceUnitExtension;
import io.quarkus.hibernate.orm.runtime.tenant.TenantResolver;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Objects;
import java.util.UUID;

/** Tells Hibernate the tenant, so that its filter and PostgreSQL's each back the other up. */
@PersistenceUnitExtension
@ApplicationScoped
class HibernateTenant implements TenantResolver {
  @Override
  public String getDefaultTenantId() {
    return new UUID(0, 0).toString();
  }

  @Override
  public String resolveTenantId() {
    return Objects.toString(Tenant.current(), getDefaultTenantId());
  }
}
