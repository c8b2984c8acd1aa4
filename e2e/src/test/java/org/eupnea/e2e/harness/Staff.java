package org.eupnea.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.RequestOptions;

/** A member of a demo clinic's staff, signed in through Keycloak in a desktop browser. */
public final class Staff implements AutoCloseable {
  public final Page page;
  private final String url;

  public Staff(Product product, int clinicIndex, String role) {
    url = product.url();
    page =
        Chromium.shared()
            .newContext(
                new Browser.NewContextOptions()
                    .setViewportSize(1280, 800)
                    .setIgnoreHTTPSErrors(true))
            .newPage();
    page.setDefaultTimeout(60_000);
    page.navigate(url);
    for (JsonNode user : product.clinic(clinicIndex).get("users")) {
      if (user.get("role").asText().equals(role)) {
        page.fill("#username", user.get("username").asText());
        page.fill("#password", user.get("password").asText());
      }
    }
    page.click("#kc-login");
    page.waitForURL(url + "/");
  }

  /** Calls the API with this person's session, as their pages do. */
  public JsonNode call(String method, String path, Object body) {
    RequestOptions request = RequestOptions.create().setMethod(method);
    if (!method.equals("GET")) {
      request
          .setHeader("Eupnea-Page-Clinic", call("GET", "clinic", null).get("id").asText())
          .setHeader("Content-Type", "application/json")
          .setData(Api.JSON.valueToTree(body).toString());
    }
    APIResponse response = page.request().fetch(url + "/api/v1/" + path, request);
    assertThat(response.ok()).as(path + ": " + response.text()).isTrue();
    return Api.json(response.body());
  }

  @Override
  public void close() {
    page.context().close();
  }
}
