package org.eupnea.backend.web;

import io.smallrye.config.ConfigMapping;
import java.net.URI;
import java.util.Optional;

/** Where this installation stands. */
@ConfigMapping(prefix = "eupnea.site")
public interface Site {
  /** The address that links carry, with no slash at its end. */
  String url();

  /** Keycloak's address, when its sign-in pages are to be served through this one's. */
  Optional<URI> signInProxy();
}
