package dev.latentlens.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Skipped;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictureFolderTest extends DataTest {
  private Dataset open() {
    return open(OWN, Progress.NONE);
  }

  private Dataset open(DataOptions options, Progress progress) {
    return new Datasets(new Workspace(home)).open(folder.toString(), options, progress);
  }

  private static BufferedImage flat(int width, int height, int argb, int type) {
    BufferedImage image = new BufferedImage(width, height, type);
    IntStream.range(0, width * height).forEach(i -> image.setRGB(i % width, i / width, argb));
    return image;
  }

  private Path write(String name, String format, BufferedImage image) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(ImageIO.write(image, format, file.toFile())).isTrue();
    return file;
  }

  private Path write(String name, int rgb) throws IOException {
    return write(name, "png", flat(4, 4, rgb, BufferedImage.TYPE_INT_RGB));
  }

  @Test
  void subfoldersAreLabelsInNaturalOrderAndLitterIsIgnored() throws IOException {
    write("dogs/b 10.PNG", 0x030000);
    write("dogs/b 9.png", 0x020000);
    write("Kätzchen/größe.png", 0x040000);
    write("loose.png", 0x050000);
    write("dogs/._b 9.png", 0);
    write("__MACOSX/x.png", 0);
    Files.writeString(folder.resolve("dogs/Thumbs.db"), "x");
    Dataset dataset = open();
    assertThat(texts(dataset, "path"))
        .containsExactly("dogs/b 9.png", "dogs/b 10.PNG", "Kätzchen/größe.png", "loose.png");
    assertThat(texts(dataset, "label")).containsExactly("dogs", "dogs", "Kätzchen", "");
    assertThat(IntStream.range(0, 4).map(i -> dataset.picture(i).pixels()[0]))
        .containsExactly(2, 3, 4, 5);
    assertThat(dataset.origin().skipped()).isEmpty();
  }

  @Test
  void trainAndTestFoldersAreASplitAndNotLabels() throws IOException {
    write("train/cat/a.png", 0);
    write("Val/dog/a.png", 0);
    assertThat(texts(open(), "split")).containsExactly("train", "validation");
    assertThat(texts(open(), "label")).containsExactly("cat", "dog");
  }

  @Test
  void brokenPicturesAreSkippedAndListedAndLabelsStayInStep() throws IOException {
    BufferedImage noise = new BufferedImage(64, 64, BufferedImage.TYPE_INT_RGB);
    noise.setRGB(0, 0, 64, 64, new SplittableRandom(0).ints(4096).toArray(), 0, 64);
    for (String format : List.of("jpg", "png")) {
      Path file = write("a/cut." + format, format, noise);
      Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));
    }
    Files.write(folder.resolve("a/empty.png"), new byte[0]);
    Files.writeString(folder.resolve("a/text.jpg"), "<html>");
    write("b/good.png", 0);
    Dataset dataset = open();
    assertThat(texts(dataset, "label")).containsExactly("b");
    assertThat(dataset.origin().skipped())
        .extracting(Skipped::path)
        .containsExactly("a/cut.jpg", "a/cut.png", "a/empty.png", "a/text.jpg");
    assertThat(dataset.origin().skipped())
        .extracting(Skipped::reason)
        .allMatch(reason -> reason.matches(".*(truncated|empty|not a picture).*"));
  }

  @Test
  void greyKeepsItsStoredValuesAtAnyDepth() throws IOException {
    BufferedImage eight = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY);
    eight.getRaster().setSample(0, 0, 0, 100);
    BufferedImage sixteen = new BufferedImage(1, 1, BufferedImage.TYPE_USHORT_GRAY);
    sixteen.getRaster().setSample(0, 0, 0, 100 * 257);
    byte[] levels = {0, 100};
    BufferedImage palette =
        new BufferedImage(
            1,
            1,
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(8, 2, levels, levels, levels));
    palette.getRaster().setSample(0, 0, 0, 1);
    write("a.png", "png", eight);
    write("b.png", "png", sixteen);
    write("c.png", "png", palette);
    assertThat(open().read(new int[] {0, 1, 2})).containsExactly(100, 100, 100);
  }

  @Test
  void transparencyIsShownOverWhite() throws IOException {
    write("a.png", "png", flat(1, 1, 0x330000FF, BufferedImage.TYPE_INT_ARGB));
    assertThat(open().picture(0).argb()).containsExactly(0xFFCCCCFF);
  }

  /** The stored picture is 32×16 with a white top-left quarter; EXIF says where that belongs. */
  @ParameterizedTest
  @CsvSource({
    "1,32,0,0",
    "2,32,1,0",
    "3,32,1,1",
    "4,32,0,1",
    "5,16,0,0",
    "6,16,1,0",
    "7,16,1,1",
    "8,16,0,1"
  })
  void photographsAreTurnedUpright(int orientation, int width, int right, int bottom)
      throws IOException {
    BufferedImage image = new BufferedImage(32, 16, BufferedImage.TYPE_INT_RGB);
    IntStream.range(0, 128).forEach(i -> image.setRGB(i % 16, i / 16, 0xFFFFFF));
    Path file = write("a.jpg", "jpg", image);
    byte[] jpeg = Files.readAllBytes(file);
    byte[] exif =
        HexFormat.of()
            .parseHex(
                "FFE10022457869660000"
                    + "4D4D002A000000080001"
                    + "0112000300000001000"
                    + orientation
                    + "000000000000");
    Files.write(
        file,
        ByteBuffer.allocate(jpeg.length + exif.length)
            .put(jpeg, 0, 20)
            .put(exif)
            .put(jpeg, 20, jpeg.length - 20)
            .array());
    Picture picture = open().picture(0);
    int height = 48 - width;
    assertThat(picture.shape()).isEqualTo(new PictureShape(height, width, 3));
    assertThat(
            picture
                    .argb()[
                    (height / 4 + bottom * height / 2) * width + width / 4 + right * width / 2]
                & 255)
        .isGreaterThan(240);
  }

  @Test
  void mixedSizesTakeTheCommonestAndOneColourPictureMakesAllColour() throws IOException {
    write("a.png", "png", flat(9, 9, 0xFF0000, BufferedImage.TYPE_INT_RGB));
    write("b.png", "png", flat(6, 4, 0, BufferedImage.TYPE_BYTE_GRAY));
    write("c.png", "png", flat(6, 4, 0, BufferedImage.TYPE_BYTE_GRAY));
    assertThat(open().shape()).isEqualTo(new PictureShape(4, 6, 3));
    assertThat(
            open(new DataOptions(16, 1, DataOptions.Fit.CROP), Progress.NONE).picture(0).pixels())
        .hasSize(256)
        .containsOnly(76);
  }

  @Test
  void theCacheIsReusedUntilAFileChanges() throws IOException {
    Path file = write("a.png", 0x110000);
    String fingerprint = open().origin().fingerprint();
    open(
        OWN,
        (activity, done, total) -> {
          throw new AssertionError("read again");
        });
    FileTime date = Files.getLastModifiedTime(file);
    Files.setLastModifiedTime(file, FileTime.fromMillis(date.toMillis() + 5000));
    assertThat(open().origin().fingerprint()).isEqualTo(fingerprint);
    write("a.png", 0x220000);
    assertThat(open().picture(0).pixels()[0]).isEqualTo((byte) 0x22);
    assertThat(open().origin().fingerprint()).isNotEqualTo(fingerprint);
    assertThat(SafeFiles.list(home.resolve("datasets"))).hasSize(1);
    assertThat(SafeFiles.list(folder)).containsExactly(file);
  }

  @Test
  void aCancelledImportLeavesNothingAndADamagedCacheIsRebuilt() throws IOException {
    write("a.png", 0x110000);
    assertThatThrownBy(
            () ->
                open(
                    OWN,
                    (activity, done, total) -> {
                      if (activity.startsWith("Checking")) {
                        throw new CancellationException();
                      }
                    }))
        .isInstanceOf(CancellationException.class);
    assertThat(SafeFiles.list(home.resolve("datasets"))).isEmpty();
    open();
    Files.write(SafeFiles.list(home.resolve("datasets")).get(0).resolve("pixels.bin"), new byte[1]);
    assertThat(open().picture(0).pixels()[0]).isEqualTo((byte) 0x11);
  }

  @Test
  void aFolderWithNothingReadableSaysWhy() throws IOException {
    assertThatThrownBy(this::open)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("holds no pictures");
    Files.writeString(folder.resolve("a.heic"), "ftypheic");
    assertThatThrownBy(this::open).hasMessageContaining("a.heic: this format is not supported");
  }
}
