package dev.latentlens.data.cube;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.data.Cube;
import dev.latentlens.data.PixelGrid;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.Source;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** An ENVI image: a text header beside raw values. Either file names it. */
public final class EnviFiles implements Source {
  private static final Set<String> ENDINGS =
      Set.of("", "img", "dat", "raw", "bsq", "bil", "bip", "bin", "envi");

  private final Path header;
  private final Path data;
  private final Settings options;

  private EnviFiles(Path header, Path data, Settings options) {
    this.header = header;
    this.data = data;
    this.options = options;
  }

  public static Optional<Source> recognise(Path path, Settings options) throws IOException {
    return find(path, options).map(found -> found);
  }

  static Optional<EnviFiles> find(Path path, Settings options) throws IOException {
    if (!Files.isRegularFile(path) || ArrayFile.isArrayFile(path)) {
      return Optional.empty();
    }
    List<Path> beside = SafeFiles.list(Objects.requireNonNull(path.toAbsolutePath().getParent()));
    if (!SafeFiles.extension(path).equals("hdr")) {
      return beside.stream()
          .filter(file -> describes(file, path) && Files.isRegularFile(file))
          .findFirst()
          .map(file -> new EnviFiles(file, path, options));
    }
    return Optional.of(
        new EnviFiles(
            path,
            beside.stream()
                .filter(file -> describes(path, file) && Files.isRegularFile(file))
                .findFirst()
                .orElseThrow(
                    () ->
                        new IOException(
                            "the header's data is not beside it, under the same name with .img, .dat, .raw or no ending")),
            options));
  }

  private static boolean describes(Path header, Path data) {
    String name = data.getFileName().toString();
    String wanted = header.getFileName().toString();
    return wanted.equalsIgnoreCase(name + ".hdr")
        || (ENDINGS.contains(SafeFiles.extension(data))
            && wanted.equalsIgnoreCase(name.replaceFirst("\\.[^.]*$", "") + ".hdr"));
  }

  @Override
  public List<Path> files() {
    return List.of(data, header);
  }

  RawCube cube(Consumer<String> remarks) throws IOException {
    return new EnviHeader(header).cube(data, remarks);
  }

  @Override
  public boolean importCube(Path folder, Progress progress) throws IOException {
    if (options.get(ReadOptions.READ_AS).equals(ReadOptions.PICTURES)) {
      return false;
    }
    List<String> remarks = new ArrayList<>();
    CubeImporter.run(cube(remarks::add), files(), false, remarks, options, folder, progress);
    return true;
  }

  @Override
  public Contents open(Path scratch, Progress progress) throws IOException {
    throw new IOException("this is a spectral image, not pictures");
  }

  /** Writes maps, each with a value for every item, as a header and a BSQ file beside it. */
  public static void write(Path header, Cube cube, List<String> names, IntFunction<float[]> maps)
      throws IOException {
    PixelGrid grid = cube.grid();
    SafeFiles.write(
        header.resolveSibling(header.getFileName().toString().replaceFirst("\\.[^.]*$", ".img")),
        out -> {
          for (int band = 0; band < names.size(); band++) {
            ByteBuffer plane =
                ByteBuffer.allocate(Float.BYTES * grid.area()).order(ByteOrder.LITTLE_ENDIAN);
            plane.asFloatBuffer().put(grid.spread(maps.apply(band), false));
            out.write(plane.array());
          }
        });
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("samples", grid.columns());
    fields.put("lines", grid.rows());
    fields.put("bands", names.size());
    fields.put("header offset", 0);
    fields.put("file type", "ENVI Standard");
    fields.put("data type", 4);
    fields.put("interleave", "bsq");
    fields.put("byte order", 0);
    fields.put("data ignore value", "NaN");
    // The format has no quoting.
    fields.put(
        "band names",
        names.stream()
            .map(name -> name.replaceAll("[{},=\\p{Cntrl}]", " "))
            .collect(Collectors.joining(", ", "{", "}")));
    fields.putAll(cube.georeference());
    String text =
        fields.entrySet().stream()
            .map(field -> field.getKey() + " = " + field.getValue())
            .collect(Collectors.joining("\n", "ENVI\n", "\n"));
    SafeFiles.write(header, out -> out.write(text.getBytes(UTF_8)));
  }
}
