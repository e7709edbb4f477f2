package dev.latentlens.builtin.identbox;

import dev.latentlens.data.Blocks;
import dev.latentlens.data.Column;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Extended;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.SplitNames;
import dev.latentlens.data.TrueFactors;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * The numerical simulation of Daunhawer et al. (2023): five variables each of content, style and a
 * view's own, mixed by an invertible network for each view. An observation is drawn as 15 stripes.
 */
public final class Simulation {
  /** The first variable, by which the data is known. */
  public static final String FIRST_COLUMN = "content_0";

  private static final int BLOCK = 5;
  private static final int WIDTH = 3 * BLOCK;
  private static final int LAYERS = 3;
  private static final double CHANGE_CHANCE = 0.75;
  private static final PictureShape SHAPE = new PictureShape(16, 16, 1);

  /** The observation that is drawn white. It is some six deviations. */
  private static final double RANGE = 4;

  private static final Setting<Integer> PAIRS =
      Setting.integer(
          "pairs",
          "Pairs",
          100_000,
          1,
          1_000_000,
          "The last fifth is for validation and test, half each.");
  private static final Setting<String> CAUSAL =
      Setting.choice(
          "causal", "Causal", List.of("false", "true"), "Whether style depends on content.");
  private static final Setting<Integer> SEED =
      Setting.integer(
          "seed",
          "Seed",
          0,
          0,
          Integer.MAX_VALUE,
          "Decides the variables. The mixing is always the same.");

  public static final List<Setting<?>> SETTINGS = List.of(PAIRS, CAUSAL, SEED);

  private Simulation() {}

  public static Dataset open(Dataset.Origin origin, Settings settings, DataOptions options) {
    int count = settings.get(PAIRS);
    long seed = settings.get(SEED);
    boolean causal = Boolean.parseBoolean(settings.get(CAUSAL));
    List<double[][]> variables =
        IntStream.range(0, count)
            .parallel()
            .mapToObj(item -> pair(Seeds.stream(seed, "simulation", item), causal))
            .toList();
    List<Column> columns = new ArrayList<>();
    for (int view : new int[] {0, 1}) {
      IntStream.range(0, WIDTH)
          .forEach(
              d ->
                  columns.add(
                      new Column(
                          name(d, view),
                          Column.Kind.NUMBER,
                          List.of(),
                          count,
                          item -> variables.get(item)[view][d])));
    }
    columns.add(SplitNames.byPlace(count));
    List<List<double[][]>> mixers = List.of(mixer(0), mixer(1));
    IntFunction<Dataset> view =
        index ->
            new DrawnDataset(
                origin,
                options,
                count,
                columns,
                DrawnDataset.remembering(
                    count, item -> stripes(mixed(mixers.get(index), variables.get(item)[index]))));
    return Extended.of(view.apply(0))
        .pairedWith(view.apply(1))
        .with(
            new TrueFactors(
                IntStream.range(0, WIDTH)
                    .mapToObj(d -> new TrueFactors.Dial(name(d, 0), -4, 4))
                    .toList(),
                item -> variables.get(item)[0].clone(),
                (item, values) -> stripes(mixed(mixers.get(0), values))),
            options.fit());
  }

  public static PictureShape shape() {
    return SHAPE;
  }

  /** Each view's own variables have names that the other lacks. */
  private static String name(int variable, int view) {
    return List.of("content_", "style_", view == 0 ? "first_only_" : "second_only_")
            .get(variable / BLOCK)
        + variable % BLOCK
        + (view == 0 ? "" : Blocks.SECOND);
  }

  private static double[][] pair(SplittableRandom random, boolean causal) {
    double[] first = DoubleStream.generate(random::nextGaussian).limit(WIDTH).toArray();
    for (int d = 0; causal && d < BLOCK; d++) {
      first[BLOCK + d] = (first[BLOCK + d] + first[d]) / Math.sqrt(2);
    }
    double[][] views = {first.clone(), first.clone()};
    for (int d = BLOCK; d < 2 * BLOCK; d++) {
      for (double[] view : views) {
        view[d] += random.nextDouble() < CHANGE_CHANCE ? random.nextGaussian() : 0;
      }
      views[1][d + BLOCK] = random.nextGaussian();
    }
    return views;
  }

  /** Orthogonal matrices lose nothing, where the original searches for well-conditioned ones. */
  private static List<double[][]> mixer(int view) {
    SplittableRandom random = Seeds.stream(0, "mixing", view);
    return Stream.generate(
            () ->
                Stream.generate(
                        () -> DoubleStream.generate(random::nextGaussian).limit(WIDTH).toArray())
                    .limit(WIDTH)
                    .toArray(double[][]::new))
        .limit(LAYERS)
        .map(matrix -> new QRDecomposition(new Array2DRowRealMatrix(matrix)).getQ().getData())
        .toList();
  }

  private static double[] mixed(List<double[][]> mixer, double[] variables) {
    double[] values = variables;
    for (int layer = 0; layer < LAYERS; layer++) {
      double[] next = new double[WIDTH];
      for (int row = 0; row < WIDTH; row++) {
        for (int d = 0; d < WIDTH; d++) {
          next[row] += mixer.get(layer)[row][d] * values[d];
        }
        next[row] *= layer < LAYERS - 1 && next[row] < 0 ? 0.2 : 1;
      }
      values = next;
    }
    return values;
  }

  /** The pixels of a stripe round differently, so that their mean keeps 12 bits of its value. */
  private static Picture stripes(double[] observation) {
    byte[] pixels = new byte[SHAPE.length()];
    for (int i = 0; i < pixels.length; i++) {
      double level = 127.5 * (1 + (i / 16 < WIDTH ? observation[i / 16] : 0) / RANGE);
      pixels[i] = (byte) Math.max(0, Math.min(255, (int) (level + (i % 16 + 0.5) / 16)));
    }
    return new Picture(SHAPE, pixels);
  }
}
