package org.eupnea.backend.support;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eupnea.backend.clinic.Directory;

/** Stands in for Keycloak's admin API. A person's subject is their address. */
@io.quarkus.test.Mock
@ApplicationScoped
public class MemoryDirectory implements Directory {
  private final Set<String> users = ConcurrentHashMap.newKeySet();

  @Override
  public String createOrganization(String alias, String name) {
    return alias;
  }

  @Override
  public Optional<String> findUser(String email) {
    return Optional.of(email).filter(users::contains);
  }

  @Override
  public String createUser(String email, String name, String password, boolean temporary) {
    users.add(email);
    return email;
  }

  @Override
  public void setOneTimePassword(String subject, String password) {}

  @Override
  public void addMember(String organizationId, String subject) {}

  @Override
  public void removeMember(String organizationId, String subject) {}

  @Override
  public void createClient(String clientId, String secret) {}

  @Override
  public void deleteClient(String clientId) {}

  @Override
  public String realmUrl() {
    return "https://sign-in.example/realms/eupnea";
  }
}
