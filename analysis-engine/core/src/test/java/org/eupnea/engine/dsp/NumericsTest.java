package org.eupnea.engine.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import uk.me.berndporr.iirj.Butterworth;

/** The engine's own signal processing, against independent implementations. */
class NumericsTest {
  private static final double[] CHIRP =
      Series.of(300, i -> Math.sin(0.7 * i) + 0.5 * Math.cos(0.013 * i * i));

  private static double[] noise(int length) {
    Random random = new Random(length);
    return Series.of(length, i -> random.nextGaussian());
  }

  @Property(seed = "1", tries = 300)
  void elementaryFunctionsMatchTheJdk(
      @ForAll @DoubleRange(min = -50, max = 50) double x,
      @ForAll @DoubleRange(min = 0.01, max = 1e6) double y) {
    assertThat(Maths.sin(x)).isCloseTo(Math.sin(x), within(1e-12));
    assertThat(Maths.cos(x)).isCloseTo(Math.cos(x), within(1e-12));
    assertThat(Maths.exp(x) / Math.exp(x)).isCloseTo(1, within(1e-12));
    assertThat(Maths.log(y)).isCloseTo(Math.log(y), within(1e-12));
    assertThat(Maths.atan2(y, x)).isCloseTo(Math.atan2(y, x), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 512, 1024})
  void fftMatchesJTransforms(int size) {
    double[] complex = Arrays.copyOf(noise(size), 2 * size);
    new DoubleFFT_1D(size).realForwardFull(complex);
    double[] power = new double[size / 2 + 1];
    new Fft(size).power(noise(size), power);
    assertThat(power)
        .containsExactly(
            Series.of(
                power.length, k -> Math.pow(Math.hypot(complex[2 * k], complex[2 * k + 1]), 2)),
            within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void filtersMatchIirj(int order) {
    double[] signal = noise(500);
    signal[0] = 0;
    Butterworth low = new Butterworth();
    low.lowPass(order, 10, 0.8);
    Butterworth high = new Butterworth();
    high.highPass(order, 10, 0.1);
    assertThat(Filter.lowPass(order, 0.8, 10).causal(signal))
        .containsExactly(Series.of(500, i -> low.filter(signal[i])), within(1e-9));
    assertThat(Filter.highPass(order, 0.1, 10).causal(signal))
        .containsExactly(Series.of(500, i -> high.filter(signal[i])), within(1e-9));
  }

  @Property(seed = "2", tries = 100)
  void statisticsMatchHipparchus(
      @ForAll @IntRange(min = 3, max = 200) int length,
      @ForAll @IntRange(min = 1, max = 100) int percent) {
    double[] x = Arrays.stream(noise(length)).map(value -> Math.floor(4 * value)).toArray();
    assertThat(Series.percentile(x, percent))
        .isCloseTo(
            new Percentile(percent).withEstimationType(Percentile.EstimationType.R_7).evaluate(x),
            within(1e-9));
    assertThat(Series.correlation(noise(length), Arrays.copyOf(CHIRP, length)))
        .isCloseTo(
            new PearsonsCorrelation().correlation(noise(length), Arrays.copyOf(CHIRP, length)),
            within(1e-9));
  }

  @Property(seed = "3", tries = 100)
  void slidingWindowsMatchOneWindowAtATime(
      @ForAll @IntRange(min = 1, max = 60) int length,
      @ForAll @IntRange(min = 0, max = 70) int reach) {
    double[] x = Arrays.stream(noise(length)).map(value -> Math.floor(3 * value)).toArray();
    double[] gappy = Series.of(length, i -> i % 7 == 3 ? Double.NaN : x[i]);
    for (int i = 0; i < length; i++) {
      double[] sorted =
          Arrays.stream(Series.known(Series.slice(gappy, i - reach, i + reach + 1)))
              .sorted()
              .toArray();
      assertThat(Windows.max(x, reach)[i]).isEqualTo(Series.max(x, i - reach, i + reach + 1));
      if (sorted.length > 0) {
        assertThat(Windows.mean(gappy, reach)[i]).isCloseTo(Series.mean(sorted), within(1e-9));
        assertThat(Windows.percentile(gappy, reach, 80)[i])
            .isEqualTo(sorted[(int) Math.round(0.8 * (sorted.length - 1))]);
      }
    }
  }

  @Property(seed = "7", tries = 100)
  void aLopsidedWindowKeepsItsOrderThroughLongGaps(
      @ForAll @IntRange(min = 0, max = 12) int before,
      @ForAll @IntRange(min = 0, max = 12) int after,
      @ForAll @IntRange(min = 0, max = 100) int percent) {
    double[] x = noise(80);
    Arrays.fill(x, 30, 45, Double.NaN);
    double[] expected =
        Series.of(
            x.length,
            i -> {
              double[] window = Series.known(Series.slice(x, i - before, i + after + 1));
              Arrays.sort(window);
              int rank = (int) Math.round(percent / 100.0 * (window.length - 1));
              return window.length == 0 ? Double.NaN : window[rank];
            });
    assertThat(Windows.percentile(x, before, after, percent)).isEqualTo(expected);
  }

  /** From scipy.signal.welch(x, 2, nperseg=128). */
  @Test
  void welchMatchesScipy() {
    double[] power = new Spectrum.Welch(128, 2).of(CHIRP, 128).power();
    assertThat(new double[] {power[0], power[1], power[14], power[30], power[64]})
        .containsExactly(
            new double[] {0.0151890287, 0.0078940804, 18.7809516239, 0.1969686951, 0.1450101433},
            within(1e-9));
  }

  /** From Pincus's definition, written out in NumPy. */
  @Test
  void approximateEntropyMatchesItsDefinition() {
    assertThat(Entropy.approximate(CHIRP, 2, 0.2)).isCloseTo(1.0031201991, within(1e-9));
    assertThat(Entropy.approximate(CHIRP, 3, 0.2)).isCloseTo(0.3885245604, within(1e-9));
  }

  /** From pywt.wavedec(x, "bior6.8", "periodization", 2). */
  @Test
  void waveletMatchesPyWaveletsAndInverts() {
    double[] x = Series.of(32, i -> Math.sin(0.7 * i) + 0.05 * i * Math.cos(2.1 * i));
    Wavelet wavelet = Wavelet.of(x, 2);
    assertThat(Arrays.copyOf(wavelet.approximation(), 3))
        .containsExactly(new double[] {0.969336216, 0.53647795, -1.231649115}, within(1e-8));
    assertThat(Arrays.copyOf(wavelet.details().get(1), 3))
        .containsExactly(new double[] {-1.21882158, 0.647057033, -0.409313029}, within(1e-8));
    assertThat(Arrays.copyOf(wavelet.details().get(0), 3))
        .containsExactly(new double[] {-0.277906414, -0.18121639, 0.18812072}, within(1e-8));
    assertThat(wavelet.signal()).containsExactly(x, within(1e-9));
  }
}
