package dev.latentlens.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdxTest {
  @TempDir Path folder;

  private static Dataset open(Path path) {
    return new Datasets(new Workspace(path.resolveSibling(".home")))
        .open(path.toString(), new DataOptions(0, 0, DataOptions.Fit.CROP), Progress.NONE);
  }

  private static byte[] idx(byte[] data, int... shape) {
    ByteBuffer buffer =
        ByteBuffer.allocate(4 + 4 * shape.length + data.length).putInt(0x800 | shape.length);
    Arrays.stream(shape).forEach(buffer::putInt);
    return buffer.put(data).array();
  }

  private Path write(String name, byte[] content) throws IOException {
    Path file = Files.createDirectories(folder.resolve("data")).resolve(name);
    try (OutputStream out =
        name.endsWith(".gz")
            ? new GZIPOutputStream(Files.newOutputStream(file))
            : Files.newOutputStream(file)) {
      out.write(content);
    }
    return file;
  }

  @ParameterizedTest
  @CsvSource({
    "train-images-idx3-ubyte.gz,train-labels-idx1-ubyte.gz",
    "train-images.idx3-ubyte,train-labels.idx1-ubyte",
    "t10k-images-idx3-ubyte,t10k-labels-idx1-ubyte.gz"
  })
  void labelsAreFoundBesideTheImages(String images, String labels) throws IOException {
    Path file =
        write(images, idx(new byte[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, (byte) 200}, 2, 2, 3));
    write(labels, idx(new byte[] {10, 2}, 2));
    for (Path path : List.of(file, file.getParent())) {
      Dataset dataset = open(path);
      assertThat(dataset.shape()).isEqualTo(new PictureShape(2, 3, 1));
      assertThat(dataset.picture(1).pixels()).containsExactly(7, 8, 9, 10, 11, 200);
      assertThat(dataset.columns())
          .singleElement()
          .satisfies(
              label ->
                  assertThat(List.of(label.name(), label.text(0), label.text(1)))
                      .containsExactly("label", "10", "2"));
    }
  }

  @Test
  void aFolderJoinsItsFilesTrainingSetFirstAndCountsUnpackedCopiesOnce() throws IOException {
    write("t10k-images-idx3-ubyte.gz", idx(new byte[] {9}, 1, 1, 1));
    write("train-images-idx3-ubyte.gz", idx(new byte[] {1, 2}, 2, 1, 1));
    Dataset dataset =
        open(write("train-images-idx3-ubyte", idx(new byte[] {1, 2}, 2, 1, 1)).getParent());
    assertThat(dataset.count()).isEqualTo(3);
    assertThat(dataset.read(new int[] {0, 1, 2})).containsExactly(1, 2, 9);
    assertThat(IntStream.range(0, 3).mapToObj(dataset.column("split").orElseThrow()::text))
        .containsExactly("train", "train", "test");
  }

  @Test
  void faultsNameTheFileAndTheCause() throws IOException {
    Path images = write("a-images-idx3-ubyte", idx(new byte[3], 2, 1, 2));
    assertThatThrownBy(() -> open(images))
        .hasMessageContaining("a-images-idx3-ubyte")
        .hasMessageContaining("truncated");
    Path labels = write("a-labels-idx1-ubyte", idx(new byte[3], 3));
    assertThatThrownBy(() -> open(images))
        .hasMessageContaining("a-labels-idx1-ubyte: holds 3 labels for 2 pictures");
    assertThatThrownBy(() -> open(labels)).hasMessageContaining("give the images file");
  }

  @Property(seed = "3")
  void aDamagedHeaderIsReadOrRefusedButNeverCrashes(
      @ForAll @IntRange(max = 15) int position, @ForAll byte value) throws IOException {
    byte[] content = idx(new byte[24], 4, 2, 3);
    content[position] = value;
    Path scratch = Files.createTempDirectory("idx");
    try {
      Dataset dataset = open(Files.write(scratch.resolve("images-idx3-ubyte"), content));
      assertThat(dataset.count() * dataset.shape().length()).isBetween(1, 24);
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageContaining("images-idx3-ubyte");
    } finally {
      SafeFiles.deleteTree(scratch);
    }
  }
}
