package dev.latentlens.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.latentlens.data.array.ElementType;
import dev.latentlens.files.Json;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.nn.Weights;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** The safetensors format. It is written as float32, with a checksum in the metadata. */
public final class Safetensors {
  private static final String METADATA = "__metadata__";
  private static final String CHECKSUM = "crc32c";
  private static final int MAX_HEADER = 100_000_000;
  private static final int MAX_FILE = Integer.MAX_VALUE - 8;
  private static final Map<String, Integer> BYTES = Map.of("F16", 2, "BF16", 2, "F32", 4, "F64", 8);

  private record Entry(String dtype, int[] shape, long[] dataOffsets) {
    Entry {
      Json.require(dtype, "dtype");
      Json.require(shape, "shape");
      Json.require(dataOffsets, "data_offsets");
    }
  }

  private Safetensors() {}

  public static void write(Path file, Map<String, Weights> tensors) throws IOException {
    Map<String, Object> header = new LinkedHashMap<>();
    CRC32C checksum = new CRC32C();

    long offset = 0;
    for (Map.Entry<String, Weights> tensor : tensors.entrySet()) {
      long end = offset + (long) tensor.getValue().values().length * Float.BYTES;
      header.put(
          tensor.getKey(), new Entry("F32", tensor.getValue().shape(), new long[] {offset, end}));
      offset = end;
    }
    writeValues(tensors, new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
    header.put(METADATA, Map.of(CHECKSUM, Long.toHexString(checksum.getValue())));
    byte[] json = Json.line(header).getBytes(UTF_8);
    int padding = Math.floorMod(-json.length, 8);
    SafeFiles.write(
        file,
        out -> {
          out.write(
              ByteBuffer.allocate(Long.BYTES)
                  .order(ByteOrder.LITTLE_ENDIAN)
                  .putLong((long) json.length + padding)
                  .array());
          out.write(json);
          out.write(" ".repeat(padding).getBytes(UTF_8));
          writeValues(tensors, out);
        });
  }

  private static void writeValues(Map<String, Weights> tensors, OutputStream out)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    int chunk = buffer.capacity() / Float.BYTES;
    for (Weights weights : tensors.values()) {
      for (int first = 0; first < weights.values().length; first += chunk) {
        int count = Math.min(chunk, weights.values().length - first);
        buffer.asFloatBuffer().put(weights.values(), first, count);
        out.write(buffer.array(), 0, count * Float.BYTES);
      }
    }
  }

  /** Reads the tensors of floating-point numbers as float32, and passes over counters and masks. */
  public static Map<String, Weights> read(Path file) throws IOException {
    if (Files.size(file) > MAX_FILE) {
      throw new IOException("the file is over 2 GB");
    }
    byte[] content = Files.readAllBytes(file);
    ByteBuffer bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.remaining() < Long.BYTES) {
      throw new EOFException();
    }
    long length = bytes.getLong();
    if (length < 2 || length > MAX_HEADER) {
      throw new IOException("not a safetensors file");
    } else if (length > bytes.remaining()) {
      throw new EOFException();
    }
    JsonObject header = Json.parse(new String(content, Long.BYTES, (int) length, UTF_8));
    JsonElement metadata = header.remove(METADATA);
    ByteBuffer data = bytes.position(Long.BYTES + (int) length).slice();
    Map<String, Weights> tensors = new LinkedHashMap<>();
    for (Map.Entry<String, JsonElement> entry : header.entrySet()) {
      Entry described = Json.convert(entry.getValue(), Entry.class);
      if (!described.dtype().matches("[IU]\\d+|BOOL")) {
        tensors.put(entry.getKey(), tensor(entry.getKey(), described, data));
      }
    }
    if (metadata instanceof JsonObject keys && keys.get(CHECKSUM) instanceof JsonPrimitive stated) {
      CRC32C checksum = new CRC32C();
      checksum.update(data);
      if (!stated.getAsString().equals(Long.toHexString(checksum.getValue()))) {
        throw new IOException("its content does not match its checksum");
      }
    }
    return tensors;
  }

  private static Weights tensor(String name, Entry entry, ByteBuffer data) throws IOException {
    long[] range = entry.dataOffsets();
    int width = BYTES.getOrDefault(entry.dtype(), 0);
    double size = Arrays.stream(entry.shape()).asDoubleStream().reduce(width, (a, b) -> a * b);
    if (width == 0
        || range.length != 2
        || range[0] < 0
        || range[1] < range[0]
        || (double) (range[1] - range[0]) != size) {
      throw new IOException(name + " is not a floating-point tensor of its stated shape");
    } else if (range[1] > data.capacity()) {
      throw new EOFException();
    }
    float[] values = new float[(int) size / width];
    ByteBuffer stored = data.slice((int) range[0], (int) size).order(ByteOrder.LITTLE_ENDIAN);
    if (width == Float.BYTES) {
      stored.asFloatBuffer().get(values);
    } else {
      for (int i = 0; i < values.length; i++) {
        values[i] =
            switch (entry.dtype()) {
              case "F64" -> (float) stored.getDouble();
              case "BF16" -> Float.intBitsToFloat(stored.getShort() << 16);
              default -> (float) ElementType.half(stored.getShort());
            };
      }
    }
    return new Weights(entry.shape(), values);
  }
}
