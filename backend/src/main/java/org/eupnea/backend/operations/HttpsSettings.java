package org.eupnea.backend.operations;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.PropertiesConfigSource;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** An HTTPS address means a proxy in front, and brings the settings that go with one. */
public final class HttpsSettings implements ConfigSourceFactory {
  /** Above Quarkus's defaults, and below whatever the operator sets. */
  private static final int ORDINAL = 200;

  @Override
  public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
    var url = context.getValue("eupnea.site.url");
    if (url == null || url.getValue() == null || !url.getValue().startsWith("https:")) {
      return List.of();
    }
    return List.of(
        new PropertiesConfigSource(
            Map.of(
                "quarkus.oidc.authentication.cookie-force-secure",
                "true",
                "quarkus.oidc.authentication.force-redirect-https-scheme",
                "true",
                "quarkus.http.proxy.proxy-address-forwarding",
                "true",
                "quarkus.http.proxy.enable-forwarded-host",
                "true"),
            "https",
            ORDINAL));
  }
}
