package dev.latentlens.data.format;

import dev.latentlens.data.Blocks;
import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.NaturalOrder;
import dev.latentlens.data.SceneFactor;
import dev.latentlens.data.Source;
import dev.latentlens.data.SplitNames;
import dev.latentlens.data.Views;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.array.StoredArray;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A 3DIdentBox dataset: two folders of pictures, and the factors of each, perhaps for each part of
 * a split.
 */
public final class PairedFolder implements Source {
  static final String RAW = "raw_latents.npy";
  static final String SCALED = "latents.npy";
  static final List<String> VIEWS = List.of("m1", "m2");

  /** One part of the split. Its pictures are relative to the dataset's folder, for each view. */
  private record Part(String split, List<List<String>> pictures, List<Path> factors) {}

  private final Path folder;
  private final List<Part> parts = new ArrayList<>();

  private PairedFolder(Path folder) throws IOException {
    this.folder = folder;
    for (Path home : homes(folder)) {
      boolean released = Files.isDirectory(home.resolve("samples"));
      List<List<String>> pictures = new ArrayList<>();
      for (String view : VIEWS) {
        pictures.add(
            SafeFiles.list(
                    released
                        ? home.resolve("samples").resolve(view)
                        : home.resolve(view).resolve("images"))
                .stream()
                .filter(file -> PictureFiles.isPicture(file) && !FileTree.isLitter(file))
                .map(file -> folder.relativize(file).toString().replace('\\', '/'))
                .sorted(NaturalOrder::compare)
                .toList());
      }
      parts.add(
          new Part(
              home.equals(folder) ? "" : SplitNames.standard(String.valueOf(home.getFileName())),
              pictures,
              VIEWS.stream()
                  .map(view -> (released ? home.resolve("factors") : home).resolve(view))
                  .toList()));
    }
  }

  private static boolean isHome(Path folder) {
    return Stream.of("samples/m1", "m1/images", "factors/m1")
        .anyMatch(inside -> Files.isDirectory(folder.resolve(inside)));
  }

  private static List<Path> homes(Path folder) {
    return isHome(folder)
        ? List.of(folder)
        : Stream.of("train", "val", "validation", "test")
            .map(folder::resolve)
            .filter(PairedFolder::isHome)
            .toList();
  }

  public static boolean isOne(Path folder) {
    return !homes(folder).isEmpty();
  }

  static Optional<Source> recognise(Path path, Settings options) throws IOException {
    return isOne(path) && Formats.takesStructure(options)
        ? Optional.of(new PairedFolder(path))
        : Optional.empty();
  }

  @Override
  public String mark() {
    return "paired";
  }

  @Override
  public int views() {
    return 2;
  }

  @Override
  public List<Path> files() {
    return parts.stream()
        .flatMap(part -> part.pictures.stream())
        .flatMap(List::stream)
        .map(folder::resolve)
        .toList();
  }

  @Override
  public List<Path> tables() {
    return parts.stream()
        .flatMap(part -> part.factors.stream())
        .flatMap(view -> Stream.of(RAW, SCALED).map(view::resolve))
        .toList();
  }

  @Override
  public Contents open(Path scratch, Progress progress) throws IOException {
    Map<String, DoubleStream.Builder> factors = new LinkedHashMap<>();
    for (Part part : parts) {
      requirePairs(part.pictures);
      for (int view = 0; view < VIEWS.size(); view++) {
        String suffix = view == 0 ? "" : Blocks.SECOND;
        factors(part.factors.get(view), part.pictures.get(view).size())
            .forEach(
                (name, values) ->
                    Arrays.stream(values)
                        .forEach(
                            factors.computeIfAbsent(
                                name + suffix, unused -> DoubleStream.builder())));
      }
    }
    List<List<String>> names =
        IntStream.range(0, 2)
            .mapToObj(
                view -> parts.stream().flatMap(part -> part.pictures.get(view).stream()).toList())
            .toList();
    int count = names.get(0).size();
    List<Column> columns = new ArrayList<>();
    for (Map.Entry<String, DoubleStream.Builder> factor : factors.entrySet()) {
      double[] values = factor.getValue().build().toArray();
      if (values.length != count) {
        throw new IOException("its parts do not all have the factor " + factor.getKey());
      }
      columns.add(
          factor.getKey().startsWith(SceneFactor.TYPE)
              ? Columns.ofNumbers(factor.getKey(), values)
              : Column.numbers(factor.getKey(), values));
    }
    if (parts.size() > 1) {
      columns.add(
          Column.ofStrings(
              Column.SPLIT,
              Column.Kind.CATEGORY,
              parts.stream()
                  .flatMap(part -> part.pictures.get(0).stream().map(name -> part.split))
                  .toList()));
    }
    columns.add(Column.ofStrings(Column.PATH, Column.Kind.TEXT, names.get(0)));
    return new Contents(
        count,
        PictureFiles.commonestShape(
            names.get(0).stream().limit(64).map(folder::resolve).toList(), progress),
        columns,
        index ->
            new Item(
                names.get(index % 2).get(index / 2),
                () -> PictureFiles.read(folder.resolve(names.get(index % 2).get(index / 2)))));
  }

  private static void requirePairs(List<List<String>> pictures) throws IOException {
    Optional<String> problem = Views.mismatch(pictures.get(0), pictures.get(1));
    if (problem.isPresent() || pictures.get(0).isEmpty()) {
      throw new IOException(
          problem.orElse("it has no pictures") + "; if generate was interrupted, run it again");
    }
  }

  /** Returns the raw factors by name. A folder with none has no columns. */
  private Map<String, double[]> factors(Path view, int count) throws IOException {
    Optional<List<double[]>> raw = matrix(view.resolve(RAW), count);
    Optional<List<double[]>> scaled = matrix(view.resolve(SCALED), count);
    List<double[]> stored = raw.or(() -> scaled).orElse(List.of());
    Map<String, double[]> factors = new LinkedHashMap<>();
    if (!stored.isEmpty() && (stored.size() < 10 || (stored.size() - 3) % 7 != 0)) {
      throw new IOException(
          folder.relativize(view)
              + " has "
              + stored.size()
              + " factors, and a scene has 3, and 7 for each object");
    }
    List<String> layout =
        stored.isEmpty()
            ? List.of()
            : isCausalLayout(raw, scaled)
                ? SceneFactor.causalLayout()
                : SceneFactor.generatorLayout((stored.size() - 3) / 7);
    for (int c = 0; c < layout.size(); c++) {
      double scale = raw.isPresent() ? 1 : SceneFactor.scaleOf(layout.get(c));
      factors.put(
          layout.get(c), Arrays.stream(stored.get(c)).map(value -> value / scale).toArray());
    }
    factors.remove(SceneFactor.UNUSED);
    return factors;
  }

  /**
   * The two layouts scale other columns by 2. Where that cannot be seen, only the causal one has a
   * column 4 of zeros.
   */
  private static boolean isCausalLayout(
      Optional<List<double[]>> raw, Optional<List<double[]>> scaled) {
    List<double[]> any = raw.or(() -> scaled).orElseThrow();
    if (any.size() != 10) {
      return false;
    }
    for (int c :
        raw.isPresent() && scaled.filter(other -> other.size() == 10).isPresent()
            ? new int[] {0, 1, 2, 6, 7, 8}
            : new int[0]) {
      double size = Arrays.stream(any.get(c)).map(Math::abs).sum();
      if (size > 0) {
        return (Arrays.stream(scaled.orElseThrow().get(c)).map(Math::abs).sum() / size
                < (2 + Math.PI) / 2)
            == (c < 3);
      }
    }
    return Arrays.stream(any.get(4)).allMatch(value -> value == 0);
  }

  private Optional<List<double[]>> matrix(Path file, int count) throws IOException {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try (ArrayFile arrays = ArrayFile.open(file)) {
      StoredArray array = arrays.arrays().get(0);
      if (array.rows() != count) {
        throw new IOException(
            "has "
                + array.rows()
                + " rows for "
                + count
                + " pictures; if generate was interrupted, run it again");
      }
      return Optional.of(array.vectors());
    } catch (IOException e) {
      throw new IOException(folder.relativize(file) + ": " + BadInputException.reason(e), e);
    }
  }
}
