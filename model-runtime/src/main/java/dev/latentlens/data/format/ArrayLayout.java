package dev.latentlens.data.format;

import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.array.ElementType;
import dev.latentlens.data.array.StoredArray;
import dev.latentlens.task.AmbiguityException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Which axis of an array is which, as letters such as "nhwc", and how one picture is gathered. */
record ArrayLayout(StoredArray array, String letters) {
  private static final Set<Integer> CHANNELS = Set.of(1, 3, 4);

  /** Takes the layout that was asked for, or the only one that fits. It never guesses. */
  static ArrayLayout of(Path file, StoredArray array, boolean matlab, String asked)
      throws IOException {
    int[] shape = array.shape();
    if (!asked.equals(ReadOptions.AUTO)) {
      if (asked.length() != shape.length
          || !CHANNELS.contains(new ArrayLayout(array, asked).size('c'))) {
        throw new IOException("the layout " + asked + " does not fit " + array.describe());
      }
      return new ArrayLayout(array, asked);
    }
    List<String> candidates;
    if (shape.length == 4) {
      candidates =
          Stream.of("nhwc", "nchw", "hwcn")
              .filter(letters -> CHANNELS.contains(new ArrayLayout(array, letters).size('c')))
              .toList();
    } else if (shape.length != 3) {
      candidates = List.of();
    } else if (!matlab && (shape[2] == 3 || shape[2] == 4)) {
      candidates = List.of("nhw", "hwn", "hwc");
    } else if (shape[0] == shape[1] && shape[1] != shape[2]) {
      candidates = matlab ? List.of("hwn") : List.of("nhw", "hwn");
    } else {
      candidates =
          matlab && (shape[1] != shape[2] || shape[0] == shape[1])
              ? List.of("hwn", "nhw")
              : List.of("nhw");
    }
    if (candidates.isEmpty()) {
      throw new IOException(
          array.describe()
              + " is not pictures: they need three axes, or four with one of 1, 3 or 4 channels");
    } else if (candidates.size() > 1) {
      Map<String, String> answers = new LinkedHashMap<>();
      candidates.forEach(
          letters -> answers.put(letters, new ArrayLayout(array, letters).describe()));
      throw new AmbiguityException(
          file
              + ": the axes of "
              + array.describe()
              + " can be read in more than one way."
              + (array.shape().length == 3
                  ? " If it is a spectral image, set read_as=spectra."
                  : ""),
          ReadOptions.LAYOUT.name(),
          answers);
    }
    return new ArrayLayout(array, candidates.get(0));
  }

  private String describe() {
    return size('n')
        + " of "
        + size('w')
        + "×"
        + size('h')
        + (size('c') == 1 ? " grey" : " colour");
  }

  int size(char axis) {
    return letters.indexOf(axis) < 0 ? 1 : array.shape()[letters.indexOf(axis)];
  }

  PictureShape shape() throws IOException {
    return PictureShape.checked(size('h'), size('w'), Math.min(3, size('c')));
  }

  /** Returns the distance between neighbours along an axis, in elements. */
  long stride(char axis, boolean withinPicture) {
    long stride = 1;
    for (int i = 0; i < letters.length(); i++) {
      char faster = letters.charAt(array.columnMajor() ? i : letters.length() - 1 - i);
      if (faster == axis) {
        break;
      }
      stride *= withinPicture && faster == 'n' ? 1 : size(faster);
    }
    return stride;
  }

  /** Turns one picture's elements, in the file's order, into pixels. Alpha is laid over white. */
  Picture picture(byte[] raw, ValueRange range) throws IOException {
    PictureShape shape = shape();
    ElementType type = array.type();
    int down = (int) stride('h', true);
    int across = (int) stride('w', true);
    int deep = (int) stride('c', true);
    int channels = size('c');
    if (type.isByte()
        && range.equals(ValueRange.BYTES)
        && channels < 4
        && across == channels
        && down == channels * shape.width()) {
      return new Picture(shape, raw);
    }
    ByteBuffer data = ByteBuffer.wrap(raw).order(type.order());
    byte[] pixels = new byte[shape.length()];
    int at = 0;
    for (int y = 0; y < shape.height(); y++) {
      for (int x = 0; x < shape.width(); x++) {
        int first = y * down + x * across;
        double alpha = channels == 4 ? range.toUnit(type.number(data, first + 3 * deep)) : 1;
        for (int c = 0; c < shape.channels(); c++) {
          double value = range.toUnit(type.number(data, first + c * deep)) * alpha + 1 - alpha;
          if (Double.isNaN(value)) {
            throw new IOException("it holds NaN");
          }
          pixels[at++] = (byte) (int) (255 * value + 0.5);
        }
      }
    }
    return new Picture(shape, pixels);
  }
}
