package dev.latentlens.data.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.files.Streams;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** NumPy's {@code .npy} and {@code .npz}. Pickled members are listed, but never read. */
final class NumpyFiles {
  static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final int MAX_HEADER = 1 << 16;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([fiubUS])(\\d{1,6})['\"]");
  private static final Pattern FORTRAN =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]*)\\)");

  private NumpyFiles() {}

  static ArrayFile single(Path file) throws IOException {
    return new ArrayFile(
        List.of(array("array", () -> Files.newInputStream(file), Files.size(file))),
        false,
        List.of(),
        () -> {});
  }

  static ArrayFile archive(Path file) throws IOException {
    ZipFile zip;
    try {
      zip = new ZipFile(file.toFile());
    } catch (ZipException e) {
      throw new IOException("the archive is damaged or truncated", e);
    }
    try {
      List<StoredArray> arrays = new ArrayList<>();
      for (ZipEntry entry :
          zip.stream().filter(member -> member.getName().endsWith(".npy")).toList()) {
        Streams.requirePlausible((double) entry.getSize(), entry.getCompressedSize());
        arrays.add(
            array(
                entry.getName().replaceFirst("\\.npy$", ""),
                () -> checked(zip, entry),
                entry.getSize()));
      }
      return new ArrayFile(arrays, false, List.of(), zip);
    } catch (IOException e) {
      zip.close();
      throw e;
    }
  }

  /** {@link ZipFile} does not look at a member's checksum by itself. */
  private static InputStream checked(ZipFile zip, ZipEntry entry) throws IOException {
    return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
      private long left = entry.getSize();

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        left -= Math.max(0, count);
        if (left == 0 && getChecksum().getValue() != entry.getCrc()) {
          throw new IOException(entry.getName() + " is damaged: it does not match its checksum");
        }
        return count;
      }
    };
  }

  private static StoredArray array(String name, StoredArray.Bytes file, long stored)
      throws IOException {
    String header;
    int start;
    try (InputStream in = file.open()) {
      byte[] lead = Streams.exactly(in, 8);
      if (!Arrays.equals(lead, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
        throw new IOException(name + " is not a NumPy array");
      }
      int field = lead[6] == 1 ? 2 : 4;
      int length =
          ByteBuffer.wrap(Arrays.copyOf(Streams.exactly(in, field), 4))
              .order(ByteOrder.LITTLE_ENDIAN)
              .getInt();
      if (length < 0 || length > MAX_HEADER) {
        throw new IOException("the array's header is over the limit of 64 KB");
      }
      header = new String(Streams.exactly(in, length), UTF_8);
      start = lead.length + field + length;
    }
    Matcher shape = SHAPE.matcher(header);
    Matcher fortran = FORTRAN.matcher(header);
    if (!shape.find()
        || !fortran.find()
        || Pattern.compile("\\d{10}").matcher(shape.group(1)).find()) {
      throw new IOException("the array's header is damaged");
    }
    int[] sizes =
        Pattern.compile("\\D+")
            .splitAsStream(shape.group(1))
            .filter(part -> !part.isEmpty())
            .mapToInt(Integer::parseInt)
            .toArray();
    StoredArray array =
        new StoredArray(
            name,
            sizes,
            type(header),
            fortran.group(1).equals("True"),
            () -> {
              InputStream in = new BufferedInputStream(file.open(), 1 << 16);
              Streams.exactly(in, start); // Skipping would pass the checksum by.
              return in;
            });
    if (array.size() > stored - start) {
      throw new EOFException();
    }
    return array;
  }

  private static ElementType type(String header) {
    Matcher type = TYPE.matcher(header);
    if (!type.find()) {
      return ElementType.OTHER;
    }
    char kind = type.group(2).charAt(0);
    return new ElementType(
        kind,
        Integer.parseInt(type.group(3)) * (kind == 'U' ? 4 : 1),
        type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }
}
