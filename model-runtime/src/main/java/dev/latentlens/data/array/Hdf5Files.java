package dev.latentlens.data.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** HDF5, and MATLAB's version 7.3, which is HDF5 with the axes reversed. */
final class Hdf5Files {
  private static final int MAX_DEPTH = 4;
  private static final int MAX_CHILDREN = 1000;

  private Hdf5Files() {}

  static ArrayFile open(Path path, boolean matlab) throws IOException {
    HdfFile file = new HdfFile(path);
    try {
      List<StoredArray> arrays = new ArrayList<>();
      collect(file, file, matlab, arrays, 0);
      return new ArrayFile(
          arrays, matlab, matlab ? openCells(file, arrays) : List.of(), file::close);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /**
   * Puts cells of text in place of their references, and returns the numeric members of the others.
   */
  private static List<StoredArray> openCells(HdfFile file, List<StoredArray> arrays)
      throws IOException {
    List<StoredArray> numeric = new ArrayList<>();
    if (!(file.getChildren().get("#refs#") instanceof Group store)) {
      return numeric;
    }
    Map<Long, Node> stored = new HashMap<>();
    store.getChildren().values().stream()
        .limit(MAX_CHILDREN)
        .forEach(node -> stored.put(node.getAddress(), node));
    for (Node node : file.getChildren().values()) {
      if (!node.isLink()
          && node instanceof Dataset cell
          && cell.getDataType() instanceof io.jhdf.object.datatype.Reference) {
        long[] addresses = (long[]) cell.getDataFlat();
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < addresses.length; i++) {
          if (stored.get(addresses[i]) instanceof Dataset member
              && !member.isEmpty()
              && !member.isScalar()) {
            StoredArray read = array(file, member, true);
            if (member.getAttribute("MATLAB_class") != null
                && "char".equals(member.getAttribute("MATLAB_class").getData())) {
              texts.add(
                  Arrays.stream(read.doubles())
                      .mapToObj(unit -> String.valueOf((char) unit))
                      .collect(Collectors.joining()));
            } else if (read.type().isNumeric()) {
              numeric.add(
                  new StoredArray(
                      cell.getName() + "{" + (i + 1) + "}",
                      read.shape(),
                      read.type(),
                      true,
                      read.bytes()));
            }
          }
        }
        if (texts.size() == addresses.length) {
          arrays.replaceAll(
              old -> old.name().equals(cell.getName()) ? ArrayTexts.of(old.name(), texts) : old);
        }
      }
    }
    return numeric;
  }

  /** Links are not followed: they can lead in circles, or out to other files. */
  private static void collect(
      HdfFile file, Group group, boolean matlab, List<StoredArray> arrays, int depth) {
    for (Node node : group.getChildren().values().stream().limit(MAX_CHILDREN).toList()) {
      if (node.isLink() || node.getName().startsWith("#")) {
        continue;
      }
      if (node instanceof Group inner && depth < MAX_DEPTH) {
        collect(file, inner, matlab, arrays, depth + 1);
      } else if (node instanceof Dataset dataset && !dataset.isEmpty() && !dataset.isScalar()) {
        arrays.add(array(file, dataset, matlab));
      }
    }
  }

  private static StoredArray array(HdfFile file, Dataset dataset, boolean matlab) {
    String name = dataset.getPath().replaceFirst("^/+", "");
    int[] stored = dataset.getDimensions();
    int[] shape =
        IntStream.range(0, stored.length)
            .map(axis -> stored[matlab ? stored.length - 1 - axis : axis])
            .toArray();
    if (dataset.getJavaType().equals(String.class)
        && !(dataset.getDataType() instanceof EnumDataType)
        && stored.length == 1) {
      return ArrayTexts.of(name, List.of((String[]) dataset.getDataFlat()));
    }
    return new StoredArray(name, shape, type(dataset), matlab, () -> bytes(file, dataset));
  }

  private static ElementType type(Dataset dataset) {
    int width = dataset.getDataType().getSize();
    if (dataset.getDataType() instanceof FixedPoint whole) {
      return new ElementType(whole.isSigned() ? 'i' : 'u', width, whole.getByteOrder());
    } else if (dataset.getDataType() instanceof FloatingPoint real) {
      return new ElementType('f', width, real.getByteOrder());
    }
    // h5py stores booleans as an enumeration.
    return dataset.getDataType() instanceof EnumDataType choice && width == 1
        ? new ElementType(
            choice.getEnumMapping().size() == 2 ? 'b' : 'u', 1, ByteOrder.LITTLE_ENDIAN)
        : ElementType.OTHER;
  }

  private static InputStream bytes(HdfFile file, Dataset dataset) throws IOException {
    if (dataset instanceof ChunkedDataset chunked) {
      return new ChunkStream(chunked);
    } else if (dataset instanceof ContiguousDataset contiguous) {
      InputStream in = new BufferedInputStream(Files.newInputStream(file.getFileAsPath()), 1 << 16);
      in.skipNBytes(
          Math.min(
              Files.size(file.getFileAsPath()),
              file.getUserBlockSize() + contiguous.getDataAddress()));
      return in;
    }
    ByteBuffer compact = ((DatasetBase) dataset).getDataBuffer().duplicate();
    return new BlockStream() {
      @Override
      ByteBuffer next() {
        return compact;
      }
    };
  }
}
