package org.eupnea.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One run of the command line, in this process. */
record Cli(int status, String out, String err) {
  static Cli run(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            Arrays.stream(words).map(String::valueOf).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Cli(status, out.toString(), err.toString());
  }

  /** What a run printed, which must have succeeded. */
  static String output(Object... words) {
    Cli command = run(words);
    assertThat(command.err).isEmpty();
    assertThat(command.status).isZero();
    return command.out;
  }

  /** One of the figures that evaluate printed. */
  static double figure(String output, String name) {
    String line = output.lines().filter(one -> one.startsWith(name)).findFirst().orElseThrow();
    return Double.parseDouble(line.substring(name.length()).strip());
  }
}
