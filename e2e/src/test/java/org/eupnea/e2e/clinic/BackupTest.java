package org.eupnea.e2e.clinic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eupnea.e2e.harness.Api;
import org.eupnea.e2e.harness.Product;
import org.junit.jupiter.api.Test;

/** Backs up the running product, and serves the copy from an empty folder under a public name. */
class BackupTest {
  private static final String PUBLIC_URL = "https://sleep.example";

  private static void launcher(String... arguments) throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(
            List.of(
                Product.java(),
                "-jar",
                Product.HOME.resolve("infra/target/eupnea-launcher.jar").toString()));
    words.addAll(List.of(arguments));
    Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }

  private static HttpResponse<String> local(Product product, String path)
      throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://localhost:" + product.port + path))
            .version(HttpClient.Version.HTTP_1_1)
            .header("X-Forwarded-Host", "sleep.example")
            .build();
    return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
  }

  @Test
  void aRestoredCopyOpensASignedReport() throws Exception {
    Api original = new Api(Product.shared(), 0);
    String patientId = original.call("GET", "patients?q=DEMO-001", null).at("/items/0/id").asText();
    String report =
        "studies/"
            + original
                .call("GET", "patients/" + patientId + "/studies", null)
                .at("/items/0/id")
                .asText()
            + "/report.pdf";
    byte[] signed = original.download(report);
    assertThat(Api.textOfPdf(signed)).contains("Signed electronically", "No referral");

    Path folder = Product.scratchFolder();
    launcher(
        "backup",
        "--data",
        Product.shared().data.toString(),
        folder.resolve("backup.zip").toString());
    launcher(
        "restore",
        "--data",
        folder.resolve("data").toString(),
        folder.resolve("backup.zip").toString());
    Product copy = new Product(folder.resolve("data"));
    copy.options.addAll(List.of("--public-url", PUBLIC_URL));
    copy.environment.put("EUPNEA_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    try (Product restored = copy.start()) {
      Api api = new Api("http://localhost:" + restored.port, restored.clinic(0));
      assertThat(api.download(report)).isEqualTo(signed);
      assertThat(api.order(1).link()).startsWith(PUBLIC_URL + "/p/#");

      HttpResponse<String> home = local(restored, "/");
      String signIn = home.headers().firstValue("Location").orElseThrow();
      assertThat(signIn)
          .startsWith(PUBLIC_URL + "/realms/eupnea/")
          .contains("redirect_uri=https%3A%2F%2Fsleep.example%2Fsigned-in");
      assertThat(home.headers().firstValue("Set-Cookie").orElseThrow())
          .contains("Secure")
          .containsIgnoringCase("HttpOnly");
      assertThat(local(restored, signIn.substring(PUBLIC_URL.length())).body())
          .contains("kc-login");
      assertThat(local(restored, "/realms/master/").statusCode()).isNotEqualTo(200);
      assertThat(Files.readAllLines(restored.data.resolve("logs/service.log")))
          .isNotEmpty()
          .allSatisfy(line -> assertThat(Api.json(line.getBytes(UTF_8)).has("level")).isTrue());
    }
  }
}
