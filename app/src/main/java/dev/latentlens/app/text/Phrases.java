package dev.latentlens.app.text;

import dev.latentlens.data.Column;
import dev.latentlens.data.Cube;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.ScriptPair;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small pieces of text for people. */
public final class Phrases {
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w./:=@%+,-]+");

  private Phrases() {}

  public static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Returns "1 picture" or "1,200 pictures". */
  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Rounds to four figures, but never within the whole part. */
  public static String decimal(double value) {
    if (!Double.isFinite(value)) {
      return "–";
    }
    return Math.abs(value) >= 1000
        ? number(Math.round(value))
        : new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString();
  }

  /** Writes a share of 1 as a percentage, to a tenth where that is not zero. */
  public static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share).replace(".0%", "%");
  }

  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 90) {
      return whole + " s";
    }
    long minutes = Math.round(seconds / 60);
    return minutes < 90 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
  }

  /** Says how many of the items are shown, since a sample must never pass for the whole. */
  public static String coverage(int shown, int all) {
    return (shown == all ? "" : "A random " + number(shown) + " of ") + count(all, "item");
  }

  /** Writes an item's value of a column. */
  public static String value(Column column, int item) {
    return Double.isNaN(column.value(item))
        ? "missing"
        : column.kind() == Column.Kind.NUMBER ? decimal(column.value(item)) : column.text(item);
  }

  /** Says what a column holds, such as "category (cats, dogs)". */
  public static String contents(Column column) {
    return switch (column.kind()) {
      case CATEGORY ->
          column.levels().size() <= 5
              ? "category (" + String.join(", ", column.levels()) + ")"
              : "category with " + count(column.levels().size(), "value");
      case NUMBER -> {
        DoubleSummaryStatistics range =
            IntStream.range(0, column.count())
                .mapToDouble(column::value)
                .filter(Double::isFinite)
                .summaryStatistics();
        yield "number from " + decimal(range.getMin()) + " to " + decimal(range.getMax());
      }
      default -> column.kind().toString();
    };
  }

  /** Returns a command line on which a POSIX shell takes every argument as it is. */
  public static String command(List<String> arguments) {
    return arguments.stream()
        .map(
            word ->
                PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "latentlens ", ""));
  }

  /** Returns, say, "1,200 pictures, 64×64 colour". */
  public static String items(Dataset dataset) {
    Cube cube = dataset.cube().orElse(null);
    if (cube != null) {
      return count(dataset.count(), "pixel")
          + " of "
          + count(cube.bands().count(), "band")
          + ", in "
          + count(cube.grid().rows(), "row")
          + " and "
          + count(cube.grid().columns(), "column");
    }
    return dataset.origin().medium() == Dataset.Medium.SOUNDS
        ? count(dataset.count(), "sound") + ", as mel spectrograms"
        : count(dataset.count(), "picture") + ", " + dataset.origin().ownShape();
  }

  /** Says how a spectral image's values become reflectances. */
  public static String scaling(Cube cube) {
    return "Values are divided by "
        + decimal(cube.scaling().divisor())
        + ", "
        + cube.scaling().reason()
        + ", and then reach about "
        + String.format(Locale.ROOT, "%.2f", cube.peak())
        + ". The data option scale changes that.";
  }

  public static String codes(Matrix codes) {
    return count(codes.rows(), "code") + " of " + count(codes.width(), "dimension");
  }

  /** Says what an imported model is. */
  public static String model(Architecture architecture) {
    String dimensions = count(architecture.latents(), "dimension");
    if (!(architecture instanceof ScriptPair pair)) {
      return "codes of " + dimensions;
    }
    String parts =
        !pair.hasDecoder()
            ? "an encoder"
            : pair.hasEncoder() ? "an encoder and a decoder" : "a decoder";
    return parts
        + " for "
        + pair.shape()
        + " pictures, with "
        + dimensions
        + (pair.hasDecoder()
            ? "; its output is read as " + pair.output().name().toLowerCase(Locale.ROOT)
            : "");
  }

  /** Writes a score in about five characters, and a count in whole. None is a dash. */
  public static String score(double value) {
    double size = Math.abs(value);
    if (Double.isNaN(value)) {
      return "–";
    } else if (size >= 100 || (value > 1 && value == Math.rint(value))) {
      return String.format(Locale.ROOT, "%.0f", value);
    }
    return String.format(
        Locale.ROOT,
        size >= 10 ? "%.2f" : size >= 0.01 || size == 0 ? "%.3f" : size >= 0.001 ? "%.4f" : "%.1e",
        value);
  }

  /** Names the first few of some things, and counts the rest. */
  public static String some(List<String> names) {
    return names.size() <= 8
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, 3)) + " or " + (names.size() - 3) + " more";
  }

  /** Gives a remark a capital and a full stop. */
  public static String sentence(String remark) {
    return remark.isEmpty()
        ? ""
        : remark.substring(0, 1).toUpperCase(Locale.ROOT) + remark.substring(1) + ".";
  }
}
