package org.eupnea.backend.operations;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import org.eupnea.backend.support.Caller;
import org.eupnea.backend.support.TestClinic;
import org.junit.jupiter.api.Test;

@QuarkusTest
class OperationsTest {
  @Test
  void probesAreOpenHeadersAreSetAndMetricsStayBehindTheProxy() {
    Caller nobody = new Caller(null);
    assertThat(nobody.page("/q/health/ready") + nobody.page("/q/health/live"))
        .contains("Database")
        .doesNotContain("DOWN");
    assertThat(
            nobody.request().header("X-Forwarded-For", "127.0.0.1").get("/q/metrics").statusCode())
        .isEqualTo(404);
    var page = new TestClinic().admin.request().get("/");
    assertThat(page.header("Content-Security-Policy"))
        .contains("default-src 'self'", "frame-ancestors 'none'")
        .doesNotContain("unsafe");
    assertThat(page.header("Cache-Control")).isEqualTo("no-store");
    assertThat(page.header("Strict-Transport-Security")).isNotNull();
  }

  @Test
  void anOversizedOrMissingBodyIsRefusedWithItsCause() {
    Caller client = new TestClinic().client;
    assertThat(client.refusal("POST", "patients", new byte[3 << 20]))
        .isEqualTo("413 This address takes at most 2 MB.");
    assertThat(client.refusal("POST", "patients", "null")).startsWith("400");
    assertThat(client.refusal("GET", "worklist?queue=other", null)).contains("must be one of");
  }

  @Test
  void aStartWithPlaceholderSecretsOrPlainHttpIsRefused() {
    assertThat(
            StartChecks.faults(
                name ->
                    name.endsWith("url") ? "https://sleep.example" : "0123456789abcdef0123456789"))
        .isEmpty();
    assertThat(
            StartChecks.faults(
                name ->
                    name.endsWith("url")
                        ? "http://sleep.example"
                        : "change-me-0123456789abcdef0123"))
        .hasSize(7);
  }
}
