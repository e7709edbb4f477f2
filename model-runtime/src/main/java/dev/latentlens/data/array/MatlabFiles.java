package dev.latentlens.data.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB files up to version 7. These are unpacked whole; the format stops at 2 GB an array. */
public final class MatlabFiles {
  private static final int BLOCK = 1 << 14;

  private MatlabFiles() {}

  static ArrayFile open(Path file) throws IOException {
    try (us.hebi.matlab.mat.types.Source source = Sources.openFile(file.toFile())) {
      return arrays(Mat5.newReader(source).setBufferAllocator(new MappedBuffers()).readMat());
    }
  }

  /** Reads a file that is already in memory. */
  public static ArrayFile read(byte[] content) throws IOException {
    try {
      return arrays(Mat5.newReader(Sources.wrap(content)).readMat());
    } catch (RuntimeException e) {
      throw ArrayFile.damaged(e);
    }
  }

  private static ArrayFile arrays(MatFile file) {
    List<StoredArray> arrays = new ArrayList<>();
    file.getEntries().forEach(entry -> collect(entry.getName(), entry.getValue(), arrays));
    List<StoredArray> members = new ArrayList<>();
    for (MatFile.Entry entry : file.getEntries()) {
      if (entry.getValue() instanceof Cell cell) {
        IntStream.range(0, cell.getNumElements())
            .filter(i -> cell.<Array>get(i) instanceof Matrix)
            .forEach(i -> collect(entry.getName() + "{" + (i + 1) + "}", cell.get(i), members));
      }
    }
    return new ArrayFile(arrays, true, members, file);
  }

  private static void collect(String name, Array value, List<StoredArray> arrays) {
    if (value instanceof Matrix matrix
        && !matrix.isComplex()
        && matrix.getType() != MatlabType.Sparse) {
      arrays.add(numbers(name, matrix));
    } else if (value instanceof Char text && text.getNumDimensions() == 2) {
      arrays.add(
          ArrayTexts.of(
              name,
              IntStream.range(0, text.getNumRows())
                  .mapToObj(row -> text.getRow(row).strip())
                  .toList()));
    } else if (value instanceof Cell cell
        && IntStream.range(0, cell.getNumElements())
            .allMatch(i -> cell.<Array>get(i) instanceof Char)) {
      arrays.add(
          ArrayTexts.of(
              name,
              IntStream.range(0, cell.getNumElements())
                  .mapToObj(i -> cell.getChar(i).asCharSequence().toString())
                  .toList()));
    } else if (value instanceof Struct struct && struct.getNumElements() == 1) {
      struct
          .getFieldNames()
          .forEach(field -> collect(name + "/" + field, struct.get(field), arrays));
    }
  }

  private static StoredArray numbers(String name, Matrix matrix) {
    ElementType type =
        switch (matrix.getType()) {
          case UInt8 -> new ElementType(matrix.isLogical() ? 'b' : 'u', 1, ByteOrder.BIG_ENDIAN);
          case Int8 -> new ElementType('i', 1, ByteOrder.BIG_ENDIAN);
          case UInt16 -> new ElementType('u', 2, ByteOrder.BIG_ENDIAN);
          case Double, Single -> new ElementType('f', 8, ByteOrder.BIG_ENDIAN);
          default -> new ElementType('i', 8, ByteOrder.BIG_ENDIAN);
        };
    return new StoredArray(
        name,
        matrix.getDimensions(),
        type,
        true,
        () ->
            new BlockStream() {
              private int next;

              @Override
              ByteBuffer next() {
                ByteBuffer block = ByteBuffer.allocate(BLOCK);
                for (; block.hasRemaining() && next < matrix.getNumElements(); next++) {
                  switch (type.width()) {
                    case 1 -> block.put((byte) matrix.getLong(next));
                    case 2 -> block.putShort((short) matrix.getLong(next));
                    default ->
                        block.putLong(
                            type.kind() == 'f'
                                ? Double.doubleToRawLongBits(matrix.getDouble(next))
                                : matrix.getLong(next));
                  }
                }
                return block.flip();
              }
            });
  }
}
