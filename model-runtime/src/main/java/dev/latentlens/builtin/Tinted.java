package dev.latentlens.builtin;

import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Extended;
import dev.latentlens.data.Factor;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.TrueFactors;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * The rule of Coloured MNIST, for any labelled set. The original draws an item's colour anew at
 * each access; here it is drawn once, so that it can be a column.
 */
final class Tinted {
  private static final Setting<String> BASE =
      Setting.path("base", "Base data", "The grey data to colour.");
  private static final Setting<String> COLUMN =
      Setting.freeText("column", "Class column", "The column to colour by, if it is not label.");
  private static final Setting<Integer> CLASSES =
      Setting.integer(
          "classes",
          "Classes",
          5,
          2,
          10,
          "Neighbouring classes are merged until there are at most so many.");
  private static final Setting<Double> BIAS =
      Setting.decimal(
          "bias",
          "Bias",
          0.995,
          0,
          1,
          "The chance that an item takes its class's colour, and not a random one. 0 is random.");
  private static final Setting<Integer> SEED =
      Setting.integer("seed", "Seed", 0, 0, Integer.MAX_VALUE, "Decides the random colours.");
  static final List<Setting<?>> SETTINGS = List.of(BASE, COLUMN, CLASSES, BIAS, SEED);

  private static final int[] FIVE = {0xFF0000, 0xD0FF00, 0x00FF5C, 0x0074FF, 0xB800FF};
  private static final int[] TEN = {
    0x1F77B4, 0xFF7F0E, 0x2CA02C, 0xD62728, 0x9467BD, 0x8C564B, 0xE377C2, 0x7F7F7F, 0xBCBD22,
    0x17BECF
  };

  private Tinted() {}

  static Dataset open(Builtins.Order order) {
    Settings settings = order.settings();
    Dataset base =
        order
            .others()
            .apply(
                settings.require(BASE),
                order.options().withChannels(1).withLimit(Integer.MAX_VALUE));
    String name = settings.get(COLUMN).isEmpty() ? Column.LABEL : settings.get(COLUMN);
    Column original =
        base.column(name)
            .filter(column -> column.levels().size() > 1)
            .orElseThrow(
                () ->
                    new BadInputException(
                        settings.get(BASE)
                            + ": has no column \""
                            + name
                            + "\" with two classes or more to colour by"));
    int classes = Math.min(settings.get(CLASSES), original.levels().size());
    int[] colours = classes <= FIVE.length ? FIVE : TEN;
    IntToDoubleFunction merged =
        item -> Math.floor(original.value(item) * classes / original.levels().size());
    double bias = settings.get(BIAS);
    int seed = settings.get(SEED);
    IntUnaryOperator tint =
        item -> {
          SplittableRandom random = Seeds.stream(seed, "tint", item);
          return random.nextDouble() < bias && !Double.isNaN(original.value(item))
              ? (int) merged.applyAsDouble(item)
              : random.nextInt(classes);
        };
    List<String> numbers = Factor.classes(name, classes).names();
    List<Column> columns =
        new ArrayList<>(
            List.of(
                classes == original.levels().size()
                    ? original.renamed(Column.LABEL)
                    : Column.numbered(Column.LABEL, numbers, base.count(), merged),
                Column.numbered("tint", numbers, base.count(), tint::applyAsInt)));
    base.columns()
        .forEach(
            column ->
                columns.add(
                    column.name().equals(Column.LABEL) ? column.renamed("base_label") : column));
    PictureShape own = base.origin().ownShape();
    PictureShape shape = new PictureShape(base.shape().height(), base.shape().width(), 3);
    BiFunction<Integer, double[], Picture> drawing =
        (item, chosen) -> {
          byte[] grey = base.picture(item).pixels();
          int colour = colours[(int) chosen[0]];
          byte[] pixels = new byte[shape.length()];
          for (int i = 0; i < pixels.length; i++) {
            pixels[i] =
                (byte) (((grey[i / 3] & 255) * ((colour >> (16 - 8 * (i % 3))) & 255) + 127) / 255);
          }
          return new Picture(shape, pixels);
        };
    IntFunction<double[]> drawn = item -> new double[] {tint.applyAsInt(item)};
    return Extended.of(
            new DrawnDataset(
                order.origin(new PictureShape(own.height(), own.width(), 3), SETTINGS, base),
                order.options(),
                base.count(),
                Columns.distinctlyNamed(columns),
                item -> drawing.apply(item, drawn.apply(item))))
        .with(
            new TrueFactors(List.of(TrueFactors.Dial.stepped("tint", numbers)), drawn, drawing),
            order.options().fit());
  }
}
