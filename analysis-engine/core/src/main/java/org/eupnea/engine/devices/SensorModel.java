package org.eupnea.engine.devices;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A family of Bluetooth sensors: how to find one, and what decodes it.
 *
 * @param namePrefixes how its advertised name begins; none for a standard service
 * @param notifications the first identifies the family, and a sensor may lack the others
 * @param commands where commands are written, if it takes any
 */
public record SensorModel(
    String name,
    Measure measure,
    List<String> namePrefixes,
    List<Endpoint> notifications,
    @Nullable Endpoint commands,
    Supplier<Decoder> decoder) {

  /**
   * A sensor is taken as the first of these whose service it has, so the standard ones are last.
   */
  public static final List<SensorModel> ALL =
      List.of(
          Polar.MODEL,
          Movesense.MODEL,
          MicroBit.MODEL,
          WellueRing.MODEL,
          BerryMed.MODEL,
          WellueFingertip.MODEL,
          PulseOximeter.MODEL,
          HeartRate.MODEL);
}
