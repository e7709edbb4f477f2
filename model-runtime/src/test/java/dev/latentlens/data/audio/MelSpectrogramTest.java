package dev.latentlens.data.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MelSpectrogramTest {
  private static double edge(int index) {
    double mel = index / 129.0 * (15 + 27 * Math.log(8) / Math.log(6.4));
    return mel < 15 ? mel * 200 / 3 : 1000 * Math.exp((mel - 15) * Math.log(6.4) / 27);
  }

  /** The long way round: a padded Fourier transform, then the triangles. */
  @ParameterizedTest
  @CsvSource({"0,0", "3,40", "7,127"})
  void bandsEqualTheDefinition(int frame, int band) {
    Random random = new Random(0);
    float[] samples = new float[500];
    IntStream.range(0, samples.length).forEach(i -> samples[i] = random.nextFloat(-1, 1));
    double expected = 0;
    for (int bin = 0; bin <= 1024; bin++) {
      double real = 0;
      double imaginary = 0;
      for (int i = Math.max(0, 64 - 64 * frame);
          i < 128 && 64 * frame - 64 + i < samples.length;
          i++) {
        double value = Math.pow(Math.sin(Math.PI * i / 128), 2) * samples[64 * frame - 64 + i];
        real += value * Math.cos(2 * Math.PI * bin * i / 2048);
        imaginary += value * Math.sin(2 * Math.PI * bin * i / 2048);
      }
      double hertz = bin * 16_000.0 / 2048;
      double triangle =
          hertz < edge(band + 1)
              ? (hertz - edge(band)) / (edge(band + 1) - edge(band))
              : (edge(band + 2) - hertz) / (edge(band + 2) - edge(band + 1));
      expected +=
          Math.max(0, triangle)
              * 2
              / (edge(band + 2) - edge(band))
              * (real * real + imaginary * imaginary);
    }
    assertThat(MelSpectrogram.power(new Sound(samples, 16_000))).hasSize(128 * 8);
    assertThat((double) MelSpectrogram.power(new Sound(samples, 16_000))[band * 8 + frame])
        .isCloseTo(expected, withinPercentage(0.001));
  }

  @Test
  void silenceIsBlack() {
    assertThat(MelSpectrogram.of(new Sound(new float[1], 16_000), true).pixels()).containsOnly(0);
  }
}
