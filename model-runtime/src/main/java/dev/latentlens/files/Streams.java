package dev.latentlens.files;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Reading binary files that may be gzipped or cut short. */
public final class Streams {
  private Streams() {}

  /** Opens a file, and unpacks it as it is read if it is gzipped. */
  public static DataInputStream open(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
    try {
      in.mark(2);
      boolean gzipped = in.read() == 0x1F && in.read() == 0x8B;
      in.reset();
      return new DataInputStream(
          gzipped ? new BufferedInputStream(new GZIPInputStream(in, 1 << 16), 1 << 16) : in);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Reads so many bytes. Memory is taken as they arrive, so a false length costs nothing. */
  public static byte[] exactly(InputStream in, int length) throws IOException {
    byte[] bytes = length <= 1 << 20 ? new byte[length] : in.readNBytes(length);
    if ((length <= 1 << 20 ? in.readNBytes(bytes, 0, length) : bytes.length) < length) {
      throw new EOFException();
    }
    return bytes;
  }

  /** Refuses at once a header that promises more than its file could hold, even deflated. */
  public static void requirePlausible(double promised, long stored) throws IOException {
    if (promised / 1032 > stored) {
      throw new EOFException();
    }
  }

  /** Returns the start of a file as Latin-1 text, to tell its format by. */
  public static String start(Path file, int length) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
    }
  }
}
