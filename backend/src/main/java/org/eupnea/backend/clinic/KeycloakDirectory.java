package org.eupnea.backend.clinic;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eupnea.backend.web.Problem;
import org.keycloak.admin.client.CreatedResponseUtil;
import org.keycloak.admin.client.Keycloak;
import org.keycloak.admin.client.resource.RealmResource;
import org.keycloak.representations.idm.ClientRepresentation;
import org.keycloak.representations.idm.CredentialRepresentation;
import org.keycloak.representations.idm.OrganizationRepresentation;
import org.keycloak.representations.idm.ProtocolMapperRepresentation;
import org.keycloak.representations.idm.UserRepresentation;

/** The directory, through Keycloak's admin API. */
@ApplicationScoped
class KeycloakDirectory implements Directory {
  @Inject Keycloak keycloak;

  @ConfigProperty(name = "eupnea.keycloak.public-url")
  String publicUrl;

  @Override
  public String createOrganization(String alias, String name) {
    OrganizationRepresentation organization = new OrganizationRepresentation();
    // Keycloak wants names unique, and two clinics may share one.
    organization.setName(alias);
    organization.setAlias(alias);
    organization.setDescription(name);
    organization.setEnabled(true);
    return createdId(realm().organizations().create(organization));
  }

  @Override
  public Optional<String> findUser(String email) {
    return realm().users().searchByUsername(email, true).stream()
        .findFirst()
        .map(UserRepresentation::getId);
  }

  @Override
  public String createUser(String email, String name, String password, boolean temporary) {

    UserRepresentation user = new UserRepresentation();
    user.setUsername(email);
    user.setEmail(email);
    user.setEnabled(true);
    user.setCredentials(List.of(credential(password, temporary)));
    user.setRequiredActions(temporary ? List.of("UPDATE_PASSWORD") : List.of());
    return createdId(realm().users().create(user));
  }

  @Override
  public void setOneTimePassword(String subject, String password) {
    realm().users().get(subject).resetPassword(credential(password, true));
    realm().users().get(subject).logout();
    realm().attackDetection().clearBruteForceForUser(subject);
  }

  @Override
  public void addMember(String organizationId, String subject) {
    try (Response response =
        realm().organizations().get(organizationId).members().addMember(subject)) {
      if (response.getStatus() >= 400 && response.getStatus() != 409) {
        throw refusal(response);
      }
    }
  }

  @Override
  public void removeMember(String organizationId, String subject) {
    realm().organizations().get(organizationId).members().member(subject).delete().close();
  }

  @Override
  public void createClient(String clientId, String secret) {
    ProtocolMapperRepresentation audience = new ProtocolMapperRepresentation();
    audience.setName("audience");
    audience.setProtocol("openid-connect");
    audience.setProtocolMapper("oidc-audience-mapper");
    audience.setConfig(Map.of("included.client.audience", "eupnea", "access.token.claim", "true"));
    ClientRepresentation client = new ClientRepresentation();
    client.setClientId(clientId);
    client.setSecret(secret);
    client.setPublicClient(false);
    client.setServiceAccountsEnabled(true);
    client.setStandardFlowEnabled(false);
    client.setProtocolMappers(List.of(audience));
    deleteClient(clientId);
    createdId(realm().clients().create(client));
  }

  @Override
  public void deleteClient(String clientId) {
    realm()
        .clients()
        .findByClientId(clientId)
        .forEach(client -> realm().clients().get(client.getId()).remove());
  }

  @Override
  public String realmUrl() {
    return publicUrl + "/realms/eupnea";
  }

  private RealmResource realm() {
    return keycloak.realm("eupnea");
  }

  private static CredentialRepresentation credential(String password, boolean temporary) {
    CredentialRepresentation credential = new CredentialRepresentation();
    credential.setType(CredentialRepresentation.PASSWORD);
    credential.setValue(password);
    credential.setTemporary(temporary);
    return credential;
  }

  private static String createdId(Response response) {
    try (response) {
      if (response.getStatus() != 201) {
        throw refusal(response);
      }
      return CreatedResponseUtil.getCreatedId(response);
    }
  }

  private static Problem refusal(Response response) {
    return Problem.of(
        response.getStatus() < 500 ? 409 : 503,
        "The sign-in service refused this, with status " + response.getStatus() + ".");
  }
}
