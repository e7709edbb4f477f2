package dev.latentlens.data.audio;

import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Resampler;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * 128 Slaney mel bands up to 8 kHz, from a 128-sample Hann window every 64 samples at 16 kHz,
 * padded to a transform of 2,048. Row 0 is the lowest band.
 *
 * <p>A power spectrum is a cosine series in the frame's autocorrelation, and the bands are linear
 * in the spectrum. So one 128×128 matrix takes the autocorrelation straight to the bands, with no
 * FFT.
 */
public final class MelSpectrogram {
  public static final PictureShape SHAPE = new PictureShape(128, 128, 1);

  private static final int RATE = 16_000;
  private static final int WINDOW = 128;
  private static final int HOP = 64;
  private static final int TRANSFORM = 2048;
  private static final int BANDS = 128;
  private static final double RANGE_DECIBELS = 80;
  private static final double[] HANN =
      IntStream.range(0, WINDOW)
          .mapToDouble(i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / WINDOW))
          .toArray();
  private static final double[][] BY_LAG = weights();

  private MelSpectrogram() {}

  /** Scales the clip's own range to 0..255, and its whole duration to the picture's width. */
  public static Picture of(Sound sound, boolean decibels) {
    float[] values = power(sound);
    double high = IntStream.range(0, values.length).mapToDouble(i -> values[i]).max().orElse(0);
    double floor = Math.max(1e-30, high * Math.pow(10, -RANGE_DECIBELS / 10));
    DoubleUnaryOperator scale =
        decibels ? power -> Math.log(Math.max(floor, power)) : power -> power;
    double low =
        scale.applyAsDouble(
            IntStream.range(0, values.length).mapToDouble(i -> values[i]).min().orElse(0));
    double spread = scale.applyAsDouble(high) - low;
    byte[] pixels = new byte[values.length];
    for (int i = 0; spread > 0 && i < pixels.length; i++) {
      pixels[i] = (byte) Math.round(255 * (scale.applyAsDouble(values[i]) - low) / spread);
    }
    return Resampler.fit(
        new Picture(new PictureShape(BANDS, values.length / BANDS, 1), pixels),
        SHAPE,
        DataOptions.Fit.SQUASH);
  }

  /** Returns [band][frame]. Frames are centred, with silence beyond the ends. */
  static float[] power(Sound sound) {
    float[] samples = sound.at(RATE).samples();
    int frames = 1 + samples.length / HOP;
    float[] power = new float[BANDS * frames];
    double[] frame = new double[WINDOW];
    double[] bands = new double[BANDS];
    for (int f = 0; f < frames; f++) {
      for (int i = 0; i < WINDOW; i++) {
        int at = f * HOP - WINDOW / 2 + i;
        frame[i] = at < 0 || at >= samples.length ? 0 : HANN[i] * samples[at];
      }
      Arrays.fill(bands, 0);
      for (int lag = 0; lag < WINDOW; lag++) {
        double correlation = 0;
        for (int i = lag; i < WINDOW; i++) {
          correlation += frame[i] * frame[i - lag];
        }
        double[] weights = BY_LAG[lag];
        for (int band = 0; band < BANDS; band++) {
          bands[band] += weights[band] * correlation;
        }
      }
      for (int band = 0; band < BANDS; band++) {
        power[band * frames + f] = (float) Math.max(0, bands[band]);
      }
    }
    return power;
  }

  private static double[][] weights() {
    double top = 15 + 27 * Math.log(RATE / 2000.0) / Math.log(6.4);
    double[] edges =
        IntStream.range(0, BANDS + 2)
            .mapToDouble(i -> top * i / (BANDS + 1))
            .map(mel -> mel < 15 ? mel * 200 / 3 : 1000 * Math.pow(6.4, (mel - 15) / 27))
            .toArray();
    double[][] weights = new double[WINDOW][BANDS];
    for (int band = 0; band < BANDS; band++) {
      for (int bin = 0; bin <= TRANSFORM / 2; bin++) {
        double hertz = (double) bin * RATE / TRANSFORM;
        double height =
            Math.min(
                (hertz - edges[band]) / (edges[band + 1] - edges[band]),
                (edges[band + 2] - hertz) / (edges[band + 2] - edges[band + 1]));
        for (int lag = 0; height > 0 && lag < WINDOW; lag++) {
          weights[lag][band] +=
              height
                  * 2
                  / (edges[band + 2] - edges[band])
                  * (lag == 0 ? 1 : 2)
                  * Math.cos(2 * Math.PI * bin * lag / TRANSFORM);
        }
      }
    }
    return weights;
  }
}
