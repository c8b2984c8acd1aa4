package org.eupnea.backend.operations;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.config.ConfigProvider;
import org.eupnea.backend.tenancy.Sql;

/** Refuses to start with settings under which patients' data would not be safe. */
@Singleton
class StartChecks {
  private static final List<String> SECRETS =
      List.of(
          "eupnea.database.password",
          "eupnea.database.owner-password",
          "eupnea.keycloak.web-secret",
          "eupnea.keycloak.admin-secret",
          "eupnea.blobs.master-key");
  private static final int SECRET_LENGTH = 24;

  @Inject Sql sql;

  void check(@Observes @Priority(1) StartupEvent unused) {
    List<String> faults =
        faults(name -> ConfigProvider.getConfig().getOptionalValue(name, String.class).orElse(""));
    if (sql.number(
            "select count(*) from pg_roles where rolname = current_user and (rolsuper or rolbypassrls or pg_has_role(oid, (select relowner from pg_class where oid = 'patient'::regclass), 'member'))")
        > 0) {
      faults.add(
          "EUPNEA_DATABASE_USER must be a role that is no superuser, owns no table and cannot bypass row-level security.");
    }
    if (!faults.isEmpty()) {
      throw new io.quarkus.runtime.configuration.ConfigurationException(
          "Eupnea will not start. " + String.join(" ", faults));
    }
  }

  static List<String> faults(UnaryOperator<String> setting) {
    List<String> faults = new ArrayList<>();
    for (String name : SECRETS) {
      String secret = setting.apply(name);
      if (secret.length() < SECRET_LENGTH
          || secret.chars().distinct().count() < 8
          || secret.matches("(?i).*(change.?me|replace|example|password|secret).*")) {
        faults.add(
            variable(name)
                + " must be a random secret of at least "
                + SECRET_LENGTH
                + " characters, and no placeholder.");
      }
    }
    for (String name :
        List.of(
            "eupnea.site.url",
            setting.apply("eupnea.keycloak.public-url").isEmpty()
                ? "eupnea.keycloak.url"
                : "eupnea.keycloak.public-url")) {
      if (!setting
          .apply(name)
          .matches("https://.*[^/]|http://(localhost|127\\.0\\.0\\.1)(:\\d+)?")) {
        faults.add(
            variable(name)
                + " must be an HTTPS address with no slash at its end. Plain HTTP is for localhost alone.");
      }
    }
    return faults;
  }

  private static String variable(String name) {
    return name.replaceAll("\\W", "_").toUpperCase(Locale.ROOT);
  }
}
