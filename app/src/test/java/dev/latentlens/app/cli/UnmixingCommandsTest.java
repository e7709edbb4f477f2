package dev.latentlens.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.files.Json;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UnmixingCommandsTest extends Commands {
  private static float[] read(Path file, String name) throws IOException {
    try (ArrayFile arrays = ArrayFile.open(file)) {
      return arrays.named(name).orElseThrow().floats();
    }
  }

  /**
   * The image has 2 rows and 3 columns, in NumPy's order. The share of the first material is a
   * tenth of each pixel's number.
   */
  @Test
  void anImageThatIsNotSquareComesOutTheRightWayRound() throws IOException {
    Path scene = home.resolve("scene.npz");
    Path truth = home.resolve("truth.npz");
    Path run = home.resolve("run");
    NpzWriter.write(
        scene,
        archive -> {
          archive.beginFloats("image", 2, 3, 3);
          for (int pixel = 0; pixel < 6; pixel++) {
            archive.append(
                new float[] {pixel / 10f, 1 - pixel / 10f, pixel == 4 ? Float.NaN : 0.5f});
          }
        });
    NpzWriter.write(
        truth,
        archive -> {
          archive.beginFloats("M", 3, 2);
          archive.append(new float[] {0, 1, 1, 0, 0.5f, 0.5f});
          archive.beginFloats("A_cube", 2, 3, 2);
          for (int pixel = 0; pixel < 6; pixel++) {
            archive.append(new float[] {0.9f - pixel / 10f, 0.1f + pixel / 10f});
          }
        });
    Path spectra =
        Files.writeString(home.resolve("spectra.csv"), "sand,\"moss, {wet}\"\n1,0\n0,1\n0.5,0.5\n");
    assertThat(
            succeed(
                    "train",
                    "--data",
                    scene,
                    "--data-option",
                    "band_axis=last",
                    "--method",
                    "fcls",
                    "--set",
                    "spectra=" + spectra,
                    "--set",
                    "truth=" + truth,
                    "--out",
                    run)
                .err())
        .contains("1 of 6 pixels are masked");

    JsonObject scores = Json.parse(succeed("evaluate", run, "--json").out());
    assertThat(scores.get("abundance_rmse").getAsDouble()).isCloseTo(0.1, within(1e-6));
    assertThat(Stream.of("spectra_nrmse", "image_nrmse", "spectral_angle"))
        .allMatch(name -> scores.get(name).getAsDouble() < 1e-6);

    float nan = Float.NaN;
    succeed("encode", run, "--out", home.resolve("codes.npz"));
    assertThat(new Matrix(6, 2, read(home.resolve("codes.npz"), "abundances")).column(0))
        .usingComparatorWithPrecision(1e-6f)
        .containsExactly(0, 0.1f, 0.2f, 0.3f, nan, 0.5f);
    succeed(
        "decode", run, "--codes", home.resolve("codes.npz"), "--out", home.resolve("again.npz"));
    assertThat(Arrays.copyOfRange(read(home.resolve("again.npz"), "spectra"), 3, 6))
        .containsExactly(new float[] {0.1f, 0.9f, 0.5f}, within(1e-6f));

    succeed("export", run, "--out", home.resolve("out"));
    Path matlab = home.resolve("out/unmixing.mat");
    assertThat(Arrays.copyOf(read(matlab, "A_est"), 6))
        .usingComparatorWithPrecision(1e-6f)
        .containsExactly(0, 0.3f, 0.1f, nan, 0.2f, 0.5f);
    assertThat(Arrays.copyOf(read(matlab, "A_true"), 6))
        .containsExactly(new float[] {0.1f, 0.4f, 0.2f, -1, 0.3f, 0.6f}, within(1e-6f));
    assertThat(Files.readAllLines(home.resolve("out/abundances.hdr")))
        .contains("samples = 3", "lines = 2", "band names = {sand, moss   wet }");
    assertThat(
            ByteBuffer.wrap(Files.readAllBytes(home.resolve("out/abundances.img")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getFloat(12))
        .isCloseTo(0.3f, within(1e-6f));

    assertThat(
            call("encode", run, "--data", "builtin:bilinear-cube", "--out", home.resolve("no.npz"))
                .err())
        .contains("has 100 bands");
  }

  @Test
  void spectraAndPicturesAreKeptFromEachOthersMethods() {
    assertThat(
            call(
                    "train",
                    "--data",
                    "builtin:bilinear-cube",
                    "--method",
                    "vae",
                    "--out",
                    home.resolve("a"))
                .err())
        .contains("use id-net or fcls");
    assertThat(
            call(
                    "train",
                    "--data",
                    "builtin:xy-object",
                    "--method",
                    "fcls",
                    "--out",
                    home.resolve("a"))
                .err())
        .contains("needs a spectral image");
    assertThat(succeed("inspect", "builtin:bilinear-cube").out())
        .contains("3,500 pixels of 100 bands, in 50 rows and 70 columns", "divided by 1");
  }
}
