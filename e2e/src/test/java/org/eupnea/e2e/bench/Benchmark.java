package org.eupnea.e2e.bench;

import java.util.Collection;
import java.util.Locale;
import org.eupnea.e2e.harness.Product;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** Measures and prints. It asserts that the work was done, and never how fast. */
abstract class Benchmark {
  static Product product;

  /** A product of its own, since the tests' shared one starts quickly at the cost of its speed. */
  @BeforeAll
  static void start() {
    boolean running = System.getProperty("e2e.data") != null;
    product =
        running ? Product.shared() : new Product(Product.scratchFolder().resolve("data")).start();
  }

  @AfterAll
  static void stop() {
    if (product.isOurs()) {
      product.close();
    }
  }

  static void report(String name, String value, String target) {
    System.out.printf("%-62s %-28s %s%n", name, value, target.isEmpty() ? "" : "target: " + target);
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  static double percentile(Collection<Double> values, double percent) {
    double[] sorted = values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    return sorted[(int) Math.ceil(percent / 100 * sorted.length) - 1];
  }

  static double millisecondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e6;
  }
}
