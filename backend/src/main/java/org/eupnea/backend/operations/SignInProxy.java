package org.eupnea.backend.operations;

import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import io.vertx.httpproxy.HttpProxy;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eupnea.backend.web.Site;

/**
 * Serves Keycloak's sign-in pages under our own address, so that the launcher's setup needs one
 * public name and one forwarded port. Its admin pages stay on loopback.
 */
@Singleton
class SignInProxy {
  private static final int BEFORE_THE_GATE = -1100;

  void install(@Observes Router router, Site site, Vertx vertx) {
    site.signInProxy()
        .ifPresent(
            keycloak -> {
              HttpProxy proxy =
                  HttpProxy.reverseProxy(vertx.createHttpClient())
                      .origin(keycloak.getPort(), keycloak.getHost());
              router
                  .routeWithRegex("/(realms/eupnea|resources)/.*")
                  .order(BEFORE_THE_GATE)
                  .handler(
                      context -> {
                        // Keycloak gets the path as it was sent, so it must be the one that was
                        // matched.
                        if (context.request().path().equals(context.normalizedPath())
                            && !context.normalizedPath().contains("..")) {
                          proxy.handle(context.request());
                        } else {
                          context.fail(400);
                        }
                      });
            });
  }
}
