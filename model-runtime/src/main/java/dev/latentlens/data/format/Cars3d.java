package dev.latentlens.data.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.data.Factor;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Source;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.array.MatlabFiles;
import dev.latentlens.data.array.StoredArray;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Spill;
import dev.latentlens.files.Streams;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** Cars3D: one MATLAB file a car, in the order of {@code list.txt}, unpacked or in the archive. */
final class Cars3d implements Source {
  private static final int ELEVATIONS = 4;
  private static final int AZIMUTHS = 24;
  private static final int VIEWS = ELEVATIONS * AZIMUTHS;
  private static final int MAX_FILE = 256 << 20;
  private static final Pattern MEMBER = Pattern.compile("(?:.*/)?cars/([^./][^/]*)");

  private interface Visitor {
    void visit(String name, InputStream content) throws IOException;
  }

  private final List<Path> files;

  private Cars3d(List<Path> files) {
    this.files = files;
  }

  static List<Factor> grid(int cars) {
    return List.of(
        Factor.counted("elevation", ELEVATIONS),
        Factor.counted("azimuth", AZIMUTHS),
        Factor.classes("object_type", cars));
  }

  static Optional<Source> recognise(Path path, Settings unused) throws IOException {
    for (Path archive : List.of(path, path.resolve("nips2015-analogy-data.tar.gz"))) {
      if (Files.isRegularFile(archive)
          && archive.toString().matches("(?i).*\\.(tar|tar\\.gz|tgz)")) {
        return Optional.of(new Cars3d(List.of(archive)));
      }
    }
    for (Path folder : List.of(path, path.resolve("cars"), path.resolve("data/cars"))) {
      List<Path> cars =
          Files.exists(folder.resolve("list.txt"))
              ? SafeFiles.list(folder).stream()
                  .filter(file -> SafeFiles.extension(file).equals("mat"))
                  .toList()
              : List.of();
      if (!cars.isEmpty()) {
        return Optional.of(
            new Cars3d(
                Stream.concat(Stream.of(folder.resolve("list.txt")), cars.stream()).toList()));
      }
    }
    return Optional.empty();
  }

  @Override
  public List<Path> files() {
    return files;
  }

  @Override
  public Contents open(Path scratch, Progress progress) throws IOException {
    List<String> listed = new ArrayList<>();
    Map<String, Integer> slots = new HashMap<>();
    List<PictureShape> shapes = new ArrayList<>();
    // The car changes fastest in the published order, so all must be unpacked before any is used.
    Spill spill = new Spill(scratch, 0);
    return Contents.holding(
        spill,
        () -> {
          visit(
              (name, content) -> {
                progress.report("Unpacking cars", slots.size(), listed.size());
                if (name.equals("list.txt")) {
                  new String(content.readNBytes(1 << 20), UTF_8)
                      .lines()
                      .map(String::strip)
                      .filter(line -> !line.isEmpty())
                      .forEach(listed::add);
                } else if (name.endsWith(".mat") && !name.startsWith(".")) {
                  List<Picture> views = views(name, content.readNBytes(MAX_FILE));
                  shapes.add(views.get(0).shape());
                  if (!shapes.get(0).equals(views.get(0).shape())) {
                    throw new IOException(
                        name + " has pictures of another size than the other cars");
                  }
                  for (int view = 0; view < VIEWS; view++) {
                    spill.write(
                        ((long) slots.size() * VIEWS + view) * shapes.get(0).length(),
                        views.get(view).pixels());
                  }
                  slots.put(name, slots.size());
                }
              });
          if (listed.isEmpty()) {
            throw new IOException(
                "not Cars3D, which has data/cars/list.txt; unpack other tar archives first");
          }
          int[] order = new int[listed.size()];
          for (int car = 0; car < order.length; car++) {
            Integer slot = slots.get(listed.get(car) + ".mat");
            if (slot == null) {
              throw new IOException(
                  "list.txt names " + listed.get(car) + ", but its .mat file is missing");
            }
            order[car] = slot;
          }
          PictureShape shape = shapes.get(0);
          Feed feed =
              index ->
                  new Item(
                      "item " + index,
                      () ->
                          new Picture(
                              shape,
                              spill.read(
                                  ((long) order[index % order.length] * VIEWS
                                          + index / order.length)
                                      * shape.length(),
                                  shape.length())));
          return new Contents(
              VIEWS * order.length,
              shape,
              Factor.columns(grid(order.length), VIEWS * order.length),
              feed);
        });
  }

  private void visit(Visitor visitor) throws IOException {
    if (files.size() > 1) {
      for (Path file : files) {
        try (InputStream in = Files.newInputStream(file)) {
          visitor.visit(file.getFileName().toString(), in);
        }
      }
      return;
    }
    try (TarArchiveInputStream tar = new TarArchiveInputStream(Streams.open(files.get(0)))) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        Matcher name = MEMBER.matcher(entry.getName());
        visitor.visit(entry.isFile() && name.matches() ? name.group(1) : "", tar);
      }
    }
  }

  /** Reads {@code im}, whose axes are row, column, channel, azimuth and elevation. */
  private static List<Picture> views(String name, byte[] content) throws IOException {
    try (ArrayFile file = MatlabFiles.read(content)) {
      StoredArray im =
          file.named("im")
              .filter(array -> array.dimensions().matches("\\d+×\\d+×3×24×4"))
              .orElseThrow(() -> new IOException("it has no array im of H×W×3×24×4"));
      ArrayLayout layout =
          new ArrayLayout(
              new StoredArray(
                  "im",
                  new int[] {im.shape()[0], im.shape()[1], 3, VIEWS},
                  im.type(),
                  true,
                  im.bytes()),
              "hwcn");
      List<Picture> views = new ArrayList<>();
      try (InputStream in = im.bytes().open()) {
        while (views.size() < VIEWS) {
          views.add(layout.picture(Streams.exactly(in, (int) im.size() / VIEWS), ValueRange.BYTES));
        }
      }
      return views;
    } catch (IOException e) {
      throw new IOException(name + ": " + BadInputException.reason(e), e);
    }
  }
}
