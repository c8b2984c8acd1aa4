package org.eupnea.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.RequestOptions;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;

/** A member of staff, signed in through Keycloak in a desktop browser. */
public final class Staff implements AutoCloseable {
  public final Page page;
  private final String url;

  public Staff(Product product, int clinicIndex, String role) {
    this(product.url());
    for (JsonNode user : product.clinic(clinicIndex).get("users")) {
      if (user.get("role").asText().equals(role)) {
        signIn(user.get("username").asText(), user.get("password").asText());
      }
    }
    page.waitForURL(url + "/");
  }

  private Staff(String url) {
    this.url = url;
    page =
        Chromium.shared()
            .newContext(
                new Browser.NewContextOptions()
                    .setViewportSize(1280, 800)
                    .setIgnoreHTTPSErrors(true))
            .newPage();
    page.setDefaultTimeout(60_000);
  }

  /** Someone with a one-time password, who must choose their own. */
  public static Staff firstSignIn(String url, String username, String oneTimePassword) {
    Staff staff = new Staff(url);
    staff.signIn(username, oneTimePassword);
    String password = UUID.randomUUID().toString();
    staff.page.fill("#password-new", password);
    staff.page.fill("#password-confirm", password);
    staff.page.press("#password-confirm", "Enter");
    staff.page.waitForURL(Pattern.compile(url + "/(operator)?$"));
    return staff;
  }

  private void signIn(String username, String password) {
    page.navigate(url);
    page.fill("#username", username);
    page.fill("#password", password);
    page.click("#kc-login");
  }

  /** Calls the API with this person's session, as their pages do. */
  public JsonNode call(String method, String path, Object body) {
    RequestOptions request = RequestOptions.create().setMethod(method);
    if (!method.equals("GET")) {
      request
          .setHeader(
              "Eupnea-Page-Clinic",
              path.startsWith("clinics") ? "none" : call("GET", "clinic", null).get("id").asText())
          .setHeader("Content-Type", "application/json")
          .setData(Api.JSON.valueToTree(body).toString());
    }
    APIResponse response = page.request().fetch(url + "/api/v1/" + path, request);
    assertThat(response.ok()).as(path + ": " + response.text()).isTrue();
    return Api.json(response.body());
  }

  /** Signs the study as it stands, and releases the report to the patient. */
  public void sign(UUID studyId) {
    JsonNode revision = call("GET", "studies/" + studyId, null).get("revision");
    call(
        "POST",
        "studies/" + studyId + "/reports",
        Map.of("revision", revision, "reviewed", true, "release", true));
  }

  @Override
  public void close() {
    page.context().close();
  }
}
