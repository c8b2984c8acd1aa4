package org.eupnea.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.deque.html.axecore.results.AxeResults;
import com.microsoft.playwright.Page;
import java.nio.file.Path;
import java.util.List;

/**
 * Holds a screen to WCAG 2.2 AA, and leaves its picture in target/screens for people to look at.
 */
public final class Screens {
  private static final List<String> RULES =
      List.of("wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa");

  private Screens() {}

  public static void check(Page page, String name) {
    page.screenshot(
        new Page.ScreenshotOptions()
            .setFullPage(true)
            .setPath(Path.of("target/screens", name + ".png")));
    AxeResults results = new AxeBuilder(page).setLegacyMode(true).withTags(RULES).analyze();
    assertThat(results.getPasses()).as("axe's passed rules on " + name).isNotEmpty();
    assertThat(
            results.getViolations().stream()
                .map(rule -> rule.getId() + ": " + rule.getNodes().get(0).getHtml()))
        .as("axe's violations on " + name)
        .isEmpty();
    assertThat(
            page.evaluate(
                "document.documentElement.scrollWidth <= document.documentElement.clientWidth"))
        .as(name + " fits its window's width")
        .isEqualTo(true);
  }
}
