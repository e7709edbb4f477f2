package dev.latentlens.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.data.Dataset;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;

/** The benchmarks with a layout of their own, on small files made to that layout. */
class BenchmarksTest extends DataTest {
  @Test
  void carsFollowTheListUnpackedOrNot() throws IOException {
    write("data/cars/list.txt", "car_b\ncar_a\n");
    for (String name : List.of("a", "b")) {
      var im = Mat5.newMatrix(of(2, 2, 3, 24, 4), MatlabType.UInt8);
      IntStream.range(0, 12 * 96)
          .forEach(
              i ->
                  im.setLong(
                      i, i % 12 == 1 ? 255 : Math.floorDiv(i, 12) + (name.equals("a") ? 100 : 0)));
      Mat5.writeToFile(
          Mat5.newMatFile().addArray("im", im),
          folder.resolve("data/cars/car_" + name + ".mat").toFile());
    }
    Path archive = home.resolve("nips.tar.gz");
    try (TarArchiveOutputStream tar =
        new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(archive)))) {
      for (Path file : SafeFiles.list(folder.resolve("data/cars"))) {
        tar.putArchiveEntry(new TarArchiveEntry(file, "data/cars/" + file.getFileName()));
        Files.copy(file, tar);
        tar.closeArchiveEntry();
      }
    }
    for (Path source : List.of(folder, archive)) {
      Dataset cars = open(source);
      int item = (3 * 24 + 5) * 2;
      assertThat(row(cars, item + 1)).containsExactly("elevation=3", "azimuth=5", "object_type=1");
      // MATLAB's second element is the red of the second row.
      assertThat(cars.picture(item).argb())
          .containsExactly(0xFF4D4D4D, 0xFF4D4D4D, 0xFFFF4D4D, 0xFF4D4D4D);
      assertThat(cars.picture(item + 1).argb()[0] & 255).isEqualTo(177);
    }
  }

  private static byte[] norb(int magic, int[] shape, int... values) {
    ByteBuffer out =
        ByteBuffer.allocate(
                8 + 4 * Math.max(3, shape.length) + values.length * (magic == 0x55 ? 1 : 4))
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(0x1E3D4C00 + magic)
            .putInt(shape.length);
    IntStream.range(0, Math.max(3, shape.length))
        .forEach(i -> out.putInt(i < shape.length ? shape[i] : 1));
    for (int value : values) {
      var unused = magic == 0x55 ? out.put((byte) value) : out.putInt(value);
    }
    return out.array();
  }

  private static final List<byte[]> NORB =
      List.of(
          norb(0x55, of(2, 2, 1, 2), 200, 201, 0, 0, 10, 11, 0, 0),
          norb(0x54, of(2), 4, 1),
          norb(0x54, of(2, 4), 9, 8, 34, 5, 4, 0, 2, 1));
  private static final List<String> NORB_NAMES =
      Stream.of("dat", "cat", "info")
          .map(part -> "smallnorb-5x-training-" + part + ".mat")
          .toList();

  @Test
  void smallNorbIsSortedIntoItsGridWithTheLeftPictureOfEachPair() throws IOException {
    for (int i = 0; i < 3; i++) {
      try (OutputStream out =
          new GZIPOutputStream(Files.newOutputStream(folder.resolve(NORB_NAMES.get(i) + ".gz")))) {
        out.write(NORB.get(i));
      }
    }
    assertThat(pixels(open(folder))).containsExactly(10, 11, 200, 201);
    assertThat(row(open(folder), 1))
        .containsExactly("category=car", "instance=9", "elevation=8", "rotation=17", "lighting=5");
  }

  @Property(seed = "9", tries = 200)
  void damagedSmallNorbGivesDataOrAMessage(
      @ForAll @IntRange(max = 2) int part,
      @ForAll @IntRange(max = 27) int position,
      @ForAll byte value)
      throws IOException {
    Path scratch = Files.createTempDirectory("norb");
    try {
      for (int i = 0; i < 3; i++) {
        byte[] content = NORB.get(i).clone();
        content[position] = i == part ? value : content[position];
        Files.write(scratch.resolve(NORB_NAMES.get(i)), content);
      }
      assertThat(
              new Datasets(new Workspace(scratch.resolve(".home")))
                  .open(scratch.toString(), OWN, Progress.NONE)
                  .count())
          .isEqualTo(2);
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageContaining("smallnorb");
    } finally {
      SafeFiles.deleteTree(scratch);
    }
  }

  @Test
  void spritesArePaintedInOrderFromTheRightCell() throws IOException {
    List<String> order = List.of("body", "shoes", "bottomwear", "topwear", "eyes", "hair");
    for (int part = 0; part < order.size(); part++) {
      // In the cell of walk, front, frame 3, each part covers one pixel less than the one before.
      BufferedImage sheet = new BufferedImage(832, 1344, BufferedImage.TYPE_INT_ARGB);
      for (int x = 0; x < 7 - part; x++) {
        sheet.setRGB(3 * 64 + x, 10 * 64, (x == 6 - part ? 0x80000000 : 0x81000000) | (part + 1));
      }
      ImageIO.write(
          sheet,
          "png",
          Files.createDirectory(folder.resolve(order.get(part))).resolve("0.png").toFile());
    }
    Dataset sprites = open(folder);
    int item = (2 * 3 + 1) * 6 + 3;
    assertThat(sprites.count()).isEqualTo(90);
    assertThat(row(sprites, item)).endsWith("action=walk", "rotation=front", "frame=3");
    assertThat(Arrays.stream(sprites.picture(item).argb()).map(argb -> argb & 255).toArray())
        .startsWith(6, 5, 4, 3, 2, 1, 0);
    assertThat(open(folder, "variant", "all").count()).isEqualTo(120);
  }

  @Test
  void covidKeepsFrontalXraysAndNeverSplitsAPatient() throws IOException {
    StringBuilder table =
        new StringBuilder(
            "patientid,sex,finding,view,modality,filename\n1,M,COVID-19,L,X-ray,side.png\n1,M,COVID-19,Axial,CT,ct.png\n");
    for (int i = 0; i < 40; i++) {
      table
          .append(i / 2)
          .append(",F,")
          .append(List.of("Pneumonia/Viral/COVID-19", "\"COVID-19, ARDS\"", "SARS").get(i % 3))
          .append(",PA,X-ray,")
          .append(i)
          .append(".png\n");
      pictures("GitHub-COVID/images/" + i + ".png");
    }
    write("GitHub-COVID/metadata.csv", table.toString());
    write(
        "ChestX-ray14/labels/Data_Entry_2017.csv",
        "Image Index,Finding Labels\n007_000.png,Mass|Hernia\n");
    write("ChestX-ray14/labels/test_list.txt", "007_000.png\n");
    write("ChestX-ray14/labels/train_val_list.txt", "");
    try (WritableHdfFile out = HdfFile.write(folder.resolve("ChestX-ray14/chestxray14.h5"))) {
      out.putGroup("images").putDataset("007_000.png", png(4, 0x505050));
    }
    Dataset scans = open(folder);
    assertThat(scans.picture(0).pixels()).containsOnly(0x50);
    assertThat(texts(scans, "label"))
        .hasSize(41)
        .startsWith("other", "COVID-19", "COVID-19", "other");
    assertThat(texts(scans, "split")).startsWith("test").contains("train", "validation");
    assertThat(IntStream.range(0, 20))
        .allMatch(
            patient ->
                texts(scans, "split")
                    .get(1 + 2 * patient)
                    .equals(texts(scans, "split").get(2 + 2 * patient)));
  }

  @Test
  void asvspoofTakesItsColumnsFromTheProtocols() throws IOException {
    byte[] flac = getClass().getResourceAsStream("tone.flac").readAllBytes();
    write("ASVspoof2019_LA_train/flac/LA_T_1138215.flac", flac);
    write("ASVspoof2019_LA_eval/flac/LA_E_2834763.flac", flac);
    write(
        "ASVspoof2019_LA_cm_protocols/ASVspoof2019.LA.cm.train.trn.txt",
        "LA_0079 LA_T_1138215 - - bonafide\n");
    write(
        "ASVspoof2019_LA_cm_protocols/ASVspoof2019.LA.cm.eval.trl.txt",
        "LA_0039 LA_E_2834763 - A11 spoof\n");
    assertThat(row(open(folder), 0))
        .contains("speaker=LA_0039", "attack=A11", "label=spoof", "split=test");
    assertThat(row(open(folder), 1)).contains("label=bonafide", "split=train");
  }
}
