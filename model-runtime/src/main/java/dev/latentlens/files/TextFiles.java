package dev.latentlens.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Reads text however an editor saved it. */
public final class TextFiles {
  private TextFiles() {}

  /** Follows a byte-order mark; without one, reads UTF-8 if it is valid and else Windows-1252. */
  public static String read(Path file) throws IOException {
    return read(file, "", () -> {});
  }

  /**
   * Reads text likewise, but in {@code encoding}, if that is not empty, when it is not Unicode.
   *
   * @param guessed is told when Windows-1252 had to be assumed
   */
  public static String read(Path file, String encoding, Runnable guessed) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return new String(bytes, Charset.forName("UTF-32"));
    } else if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
      return new String(bytes, StandardCharsets.UTF_16);
    } else if (bytes.length > 1 && (bytes[0] == 0) != (bytes[1] == 0)) {
      return new String(
          bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
    int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
    try {
      return UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes, start, bytes.length - start))
          .toString();
    } catch (CharacterCodingException notUtf8) {
      if (!encoding.isEmpty()) {
        return new String(bytes, charset(encoding));
      }
      guessed.run();
      return mixed(ByteBuffer.wrap(bytes, start, bytes.length - start));
    }
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
  }

  private static Charset charset(String name) throws IOException {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IOException("there is no encoding \"" + name + "\"", e);
    }
  }

  /**
   * Reads as Windows-1252 only the bytes that are not UTF-8, as in a file that two programs added
   * to. Text in that code page is almost never valid UTF-8 by chance.
   */
  private static String mixed(ByteBuffer bytes) {
    CharBuffer text = CharBuffer.allocate(bytes.remaining());
    CharsetDecoder decoder = UTF_8.newDecoder();
    while (decoder.decode(bytes, text, true).isError()) {
      text.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
    }
    return text.flip().toString();
  }
}
