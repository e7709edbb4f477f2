package dev.latentlens.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.analysis.metric.Metrics;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.Column;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Factor;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.files.Workspace;
import dev.latentlens.nn.Parameters;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.RunData;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.Safetensors;
import dev.latentlens.run.SavedModel;
import dev.latentlens.scoring.RunScores;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Progress;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.method.Setup;
import dev.latentlens.training.srl.Logs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Small data and runs for the tests of training. */
public final class Fixtures {
  /** A pixel that is white if there is a stripe, and black if not. */
  static final int IN_STRIPE = 7;

  private Fixtures() {}

  /** Writes 16×16 pictures of a bright square at random places, as an IDX file. */
  public static Path squares(Path file, int count) throws IOException {
    SplittableRandom random = new SplittableRandom(count);
    ByteBuffer buffer =
        ByteBuffer.allocate(16 + 256 * count).putInt(0x803).putInt(count).putInt(16).putInt(16);
    for (int item = 0; item < count; item++) {
      int left = random.nextInt(11);
      int top = random.nextInt(11);
      for (int i = 0; i < 256; i++) {
        buffer.put(
            (byte)
                (i % 16 >= left && i % 16 < left + 6 && i / 16 >= top && i / 16 < top + 6
                    ? 255
                    : 0));
      }
    }
    return Files.write(file, buffer.array());
  }

  /** Writes such squares with columns. Every second has a stripe in place of its top two rows. */
  private static Path striped(Path file, Path squares, int count) throws IOException {
    byte[] pixels = Arrays.copyOfRange(Files.readAllBytes(squares), 16, 16 + 256 * count);
    for (int item = 0; item < count; item++) {
      Arrays.fill(pixels, 256 * item, 256 * item + 32, (byte) (255 * (item % 2)));
    }
    Function<IntToDoubleFunction, double[]> all =
        value -> IntStream.range(0, count).mapToDouble(value).toArray();
    try (NpzWriter archive = new NpzWriter(Files.newOutputStream(file))) {
      archive.beginBytes("images", count, 16, 16, 1);
      archive.append(pixels);
      archive.column(Column.flags("stripe", all.apply(item -> item % 2)));
      archive.column(Column.numbers("third", all.apply(item -> item % 3)));
      archive.column(
          Column.numbers("gappy", all.apply(item -> item % 4 == 0 ? Double.NaN : item % 2)));
      archive.column(Column.flags("same", all.apply(item -> 1)));
    }
    return file;
  }

  /** Writes such a square at each of its 11×11 places, with those as columns. */
  private static Path placed(Path file) throws IOException {
    byte[] pixels = new byte[121 * 256];
    for (int i = 0; i < 121 * 36; i++) {
      int item = i / 36;
      pixels[256 * item + 16 * (item / 11 + i % 36 / 6) + item % 11 + i % 6] = (byte) 255;
    }
    try (NpzWriter archive = new NpzWriter(Files.newOutputStream(file))) {
      archive.beginBytes("images", 121, 16, 16, 1);
      archive.append(pixels);
      for (Column column :
          Factor.columns(List.of(Factor.counted("y", 11), Factor.counted("x", 11)), 121)) {
        archive.column(column);
      }
    }
    return file;
  }

  public static Dataset data(RunFolder run) {
    return new RunData(run, new Datasets(new Workspace(run.path().getParent())))
        .open(Progress.NONE);
  }

  /** Returns what the loop would give a run's method. */
  public static Setup setup(RunFolder run) {
    Method method = Methods.named(run.manifest().method());
    Settings settings = method.resolve(run.manifest().typedSettings());
    try {
      return Setup.of(
          method,
          settings,
          run.architecture(run.manifest()),
          data(run),
          Files.exists(run.startingWeights()) ? Safetensors.read(run.startingWeights()) : Map.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void zero(Parameters parameters) {
    parameters
        .trainable("")
        .values()
        .forEach(weight -> weight.assign(new float[weight.toArray().length]));
  }

  /**
   * Makes a run on the squares, with stripes for a method that knows labels. The many variants get
   * known places and smaller networks. Settings are given as name, value, name, value.
   */
  public static RunFolder create(Path home, String name, String method, String... settings)
      throws IOException {
    Path data = home.resolve("squares.idx");
    if (!Files.exists(data)) {
      squares(data, 200);
    }
    Map<String, String> given = new HashMap<>(Map.of("batch", "16", "latents", "4"));
    Family family = Methods.named(method).identity().family();
    if (family == Family.UNMIXING) {
      return new Trainer(new Workspace(home))
          .create(
              new TrainingConfig(
                      new DataSpec(
                          "builtin:variability-cube",
                          Map.of("rows", "20", "columns", "30", "bands", "20")),
                      method,
                      method.equals("id-net") ? Map.of("bundle_size", "20") : Map.of())
                  .with(pairs(settings)),
              home.resolve(name),
              Progress.NONE);
    } else if (family == Family.ROBOT) {
      data = Logs.folder(home);
      given.putAll(method.equals("pca") ? Map.of() : Map.of("width", "8", "history", "0"));
      given.putAll(
          method.equals("srl")
              ? Map.of("losses", "priors inverse forward episode-prior dae")
              : Map.of());
    } else if (method.equals("contrastive")) {
      data = Logs.folder(home);
      given.put("width", "8");
    } else if (family == Family.LABELLED) {
      Path labelled = home.resolve("striped.npz");
      data = Files.exists(labelled) ? labelled : striped(labelled, data, 200);
    } else if (family != Family.BASIC) {
      Path placed = home.resolve("placed.npz");
      data = Files.exists(placed) ? placed : placed(placed);
      given.putAll(
          family == Family.ADVERSARIAL
              ? Map.of("width", "0.25")
              : Map.of("network", "fully-connected", "hidden", "64", "learning_rate", "0.005"));
    }
    given.putAll(pairs(settings));
    return new Trainer(new Workspace(home))
        .create(
            new TrainingConfig(data.toString(), method, given), home.resolve(name), Progress.NONE);
  }

  public static Manifest.Status train(RunFolder run, Consumer<Measurement> listener) {
    return new Trainer(new Workspace(run.path().getParent())).train(run, Progress.NONE, listener);
  }

  public static Manifest.Status train(RunFolder run) {
    return train(run, line -> {});
  }

  /** Returns the quick figures of one metric. */
  public static Map<String, Double> scores(RunFolder run, String metric) {
    try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
      return new RunScores(
              saved, data(run), List.of(), Effort.QUICK, Optional.empty(), Progress.NONE)
          .of(Metrics.named(metric))
          .values();
    }
  }

  public static byte[] lastCheckpoint(RunFolder run) throws IOException {
    return Files.readAllBytes(run.checkpoints().file(run.manifest().status().step()));
  }

  public static void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    while (!condition.call()) {
      assertThat(System.nanoTime()).as("the condition came true in time").isLessThan(deadline);
      Thread.sleep(5);
    }
  }

  private static Map<String, String> pairs(String... settings) {
    Map<String, String> given = new HashMap<>();
    for (int i = 0; i < settings.length; i += 2) {
      given.put(settings[i], settings[i + 1]);
    }
    return given;
  }
}
