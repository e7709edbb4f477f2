package dev.latentlens.data.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** Lays strings of any length out as NumPy would, so that every format gives the same array. */
final class ArrayTexts {
  private ArrayTexts() {}

  static StoredArray of(String name, List<String> texts) {
    int width =
        Math.max(1, texts.stream().mapToInt(text -> text.getBytes(UTF_8).length).max().orElse(1));
    return new StoredArray(
        name,
        new int[] {texts.size()},
        new ElementType('S', width, ByteOrder.LITTLE_ENDIAN),
        false,
        () ->
            new BlockStream() {
              private final Iterator<String> rest = texts.iterator();

              @Override
              ByteBuffer next() {
                return ByteBuffer.wrap(
                    rest.hasNext()
                        ? Arrays.copyOf(rest.next().getBytes(UTF_8), width)
                        : new byte[0]);
              }
            });
  }
}
