package org.eupnea.engine.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Feeds a decoder frames in hex, and keeps its readings as text. */
final class Heard implements Readings {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  /** Loaded first, as in the page: a decoder's class cannot be loaded ahead of the list of all. */
  private static final List<SensorModel> OFFERED = SensorModel.ALL;

  final List<String> readings = new ArrayList<>();
  final List<Double> timesMs = new ArrayList<>();
  final Decoder decoder;

  Heard(SensorModel model) {
    assertThat(OFFERED).contains(model);
    decoder = model.decoder().get();
  }

  static List<String> hex(List<byte[]> commands) {
    return commands.stream().map(HEX::formatHex).toList();
  }

  List<String> notify(int endpoint, String frame) {
    return hex(decoder.accept(endpoint, HEX.parseHex(frame), this));
  }

  @Override
  public void acceleration(double deviceMs, double x, double y, double z) {
    timesMs.add(deviceMs);
    add("%.0f %.0f %.0f mg", 1000 * x, 1000 * y, 1000 * z);
  }

  @Override
  public void oximetry(double spo2, double pulse) {
    add("%.1f %% %.0f bpm", spo2, pulse);
  }

  @Override
  public void pulse(double pulse) {
    add("%.0f bpm", pulse);
  }

  @Override
  public void beatInterval(double ms) {
    add("%.1f ms", ms);
  }

  private void add(String format, Object... values) {
    readings.add(String.format(Locale.ROOT, format, values));
  }
}
