package dev.latentlens.data.format;

import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.array.ElementType;
import dev.latentlens.data.array.StoredArray;
import dev.latentlens.files.Streams;
import dev.latentlens.setting.Setting;
import dev.latentlens.task.AmbiguityException;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The values that stand for black and for white in an array. */
record ValueRange(double black, double white) {
  static final ValueRange BYTES = new ValueRange(0, 255);
  static final ValueRange UNIT = new ValueRange(0, 1);

  /** Filtered pictures overshoot their range a little. */
  private static final double SLACK = 0.1;

  private static final int BLOCK = 1 << 20;
  private static final Pattern TEXT =
      Pattern.compile("(-?\\d+(?:\\.\\d+)?)\\s*\\.\\.\\s*(-?\\d+(?:\\.\\d+)?)");

  double toUnit(double value) {
    double unit = (value - black) / (white - black);
    return unit < 0 ? 0 : unit > 1 ? 1 : unit;
  }

  /** Takes the range that was asked for, or looks at every value to find the usual one it is in. */
  static ValueRange of(Path file, List<StoredArray> arrays, String asked, Progress progress)
      throws IOException {
    if (!asked.isEmpty()) {
      Matcher ends = TEXT.matcher(asked);
      if (!ends.matches()
          || Double.parseDouble(ends.group(1)) >= Double.parseDouble(ends.group(2))) {
        throw new BadInputException(
            "range must be two rising numbers such as -1..1, not \"" + asked + "\"");
      }
      return new ValueRange(Double.parseDouble(ends.group(1)), Double.parseDouble(ends.group(2)));
    }
    double[] extremes = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (StoredArray array : arrays) {
      scan(array, extremes, progress);
    }
    double low = extremes[0];
    double high = extremes[1];
    ElementType type = arrays.get(0).type();
    boolean whole = type.kind() != 'f';
    if (low >= -SLACK && high <= 1 + SLACK) {
      return UNIT;
    } else if (low >= -1 - SLACK && high <= 1 + SLACK) {
      return new ValueRange(-1, 1);
    } else if (whole
        ? low >= 0 && high <= 255
        : low >= -255 * SLACK / 5 && high <= 255 * (1 + SLACK / 5) && high >= 16) {
      return BYTES;
    } else if (whole && type.width() == 1) {
      return new ValueRange(-128, 127);
    } else if (type.kind() == 'u' && type.width() == 2 && high >= 1 << 14) {
      return new ValueRange(0, 65_535);
    }
    String own =
        Setting.text(Math.floor(low * 1000) / 1000)
            + ".."
            + Setting.text(Math.ceil(high * 1000) / 1000);
    Map<String, String> answers = new LinkedHashMap<>();
    answers.put(own, "stretch them from black to white");
    answers.putIfAbsent(
        high < 16 ? "0..1" : whole && high > 255 ? "0..65535" : "0..255",
        "cut off what lies outside");
    throw new AmbiguityException(
        file + ": the values lie in " + own + ", which is not one of the usual ranges of pictures.",
        ReadOptions.RANGE.name(),
        answers);
  }

  private static void scan(StoredArray array, double[] extremes, Progress progress)
      throws IOException {
    ElementType type = array.type();
    long size = (long) array.size();
    try (InputStream in = array.bytes().open()) {
      // One byte above 1 settles an array of bytes.
      for (long done = 0; done < size && !(type.isByte() && extremes[1] > 1); done += BLOCK) {
        progress.report("Finding the range of values", done, size);
        ByteBuffer block =
            ByteBuffer.wrap(Streams.exactly(in, (int) Math.min(BLOCK, size - done)))
                .order(type.order());
        for (int i = 0; i < block.capacity() / type.width(); i++) {
          double value = type.number(block, i);
          if ((value < extremes[0] || value > extremes[1]) && Double.isFinite(value)) {
            extremes[0] = Math.min(extremes[0], value);
            extremes[1] = Math.max(extremes[1], value);
          }
        }
      }
    }
  }
}
