package dev.latentlens.data.format;

import dev.latentlens.data.Column;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Source;
import dev.latentlens.data.SplitNames;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.table.Table;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Streams;
import dev.latentlens.files.TextFiles;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import io.jhdf.HdfFile;
import io.jhdf.dataset.DatasetBase;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Covid study's chest X-rays: ChestX-ray14, if it is there, then GitHub-COVID. */
final class CovidScans implements Source {
  private static final String ARCHIVE = "chestxray14.h5";

  private record Scan(
      String path,
      String source,
      String patient,
      String finding,
      String sex,
      String view,
      String split,
      Callable<Picture> picture) {}

  private final Path github;
  private final Path chest;
  private final Settings options;

  private CovidScans(Path github, Path chest, Settings options) {
    this.github = github;
    this.chest = chest;
    this.options = options;
  }

  static Optional<Source> recognise(Path path, Settings options) throws IOException {
    for (Path root : List.of(path, path.resolve("covid"))) {
      if (Files.exists(root.resolve("GitHub-COVID/metadata.csv"))) {
        return Optional.of(
            new CovidScans(root.resolve("GitHub-COVID"), root.resolve("ChestX-ray14"), options));
      }
    }
    Path table = path.resolve("metadata.csv");
    boolean alone =
        Files.isRegularFile(table)
            && Streams.start(table, 2000).matches("(?s).{0,4}patientid,.*finding.*modality.*");
    return alone
        ? Optional.of(new CovidScans(path, path.resolve("ChestX-ray14"), options))
        : Optional.empty();
  }

  @Override
  public List<Path> files() {
    try {
      return Stream.of(
              List.of(github.resolve("metadata.csv")),
              SafeFiles.list(github.resolve("images")),
              SafeFiles.list(chest.resolve("labels")),
              List.of(chest.resolve(ARCHIVE)))
          .flatMap(List::stream)
          .filter(Files::isRegularFile)
          .toList();
    } catch (IOException e) {
      throw BadInputException.at(github, e);
    }
  }

  @Override
  public Contents open(Path scratch, Progress progress) throws IOException {
    List<Scan> own = githubScans(progress);
    HdfFile archive = Files.isDirectory(chest) ? openArchive() : null;
    Closeable handle = () -> Optional.ofNullable(archive).ifPresent(HdfFile::close);
    return Contents.holding(
        handle,
        () -> {
          List<Scan> scans =
              new ArrayList<>(archive == null ? List.of() : chestScans(archive, progress));
          scans.addAll(own);
          BiFunction<String, Function<Scan, String>, Column> classes =
              (name, value) ->
                  Column.ofStrings(name, Column.Kind.CATEGORY, scans.stream().map(value).toList());
          List<Column> columns =
              List.of(
                  // Later releases spell the finding "Pneumonia/Viral/COVID-19", which an exact
                  // match
                  // misses.
                  Column.numbered(
                      Column.LABEL,
                      List.of("other", "COVID-19"),
                      scans.size(),
                      item -> scans.get(item).finding().contains("COVID-19") ? 1 : 0),
                  classes.apply("source", Scan::source),
                  classes.apply("finding", Scan::finding),
                  classes.apply("sex", Scan::sex),
                  classes.apply("view", Scan::view),
                  classes.apply(Column.SPLIT, Scan::split),
                  Column.ofStrings(
                      "patient", Column.Kind.TEXT, scans.stream().map(Scan::patient).toList()),
                  Column.ofStrings(
                      Column.PATH, Column.Kind.TEXT, scans.stream().map(Scan::path).toList()));
          Feed feed = index -> new Item(scans.get(index).path(), scans.get(index).picture());
          return new Contents(scans.size(), new PictureShape(224, 224, 3), columns, feed);
        });
  }

  private HdfFile openArchive() {
    try {
      return new HdfFile(chest.resolve(ARCHIVE));
    } catch (RuntimeException e) {
      throw BadInputException.at(
          chest.resolve(ARCHIVE),
          Files.exists(chest.resolve(ARCHIVE))
              ? ArrayFile.damaged(e)
              : new NoSuchFileException(""));
    }
  }

  private List<Map<String, String>> records(Path file, Progress progress, String... required) {
    Table table = Table.read(file, options, progress);
    List<String> header = table.rows().get(0).cells();
    for (String name : required) {
      if (!header.contains(name)) {
        throw new BadInputException(file + ": has no column \"" + name + "\"");
      }
    }
    return table.from(1).rows().stream()
        .map(
            row ->
                IntStream.range(0, header.size())
                    .boxed()
                    .collect(Collectors.toMap(header::get, row::cell, (first, second) -> first)))
        .toList();
  }

  private List<Scan> githubScans(Progress progress) {
    List<Map<String, String>> rows =
        records(
                github.resolve("metadata.csv"),
                progress,
                "patientid",
                "finding",
                "view",
                "modality",
                "filename")
            .stream()
            .filter(
                row ->
                    cell(row, "modality").equals("X-ray")
                        && !Set.of("L", "AP Supine").contains(cell(row, "view")))
            .toList();
    Map<String, String> splits =
        byPatient(rows.stream().map(row -> cell(row, "patientid")), 0.1, 0.1);
    return rows.stream()
        .map(
            row ->
                new Scan(
                    "images/" + cell(row, "filename"),
                    "GitHub-COVID",
                    "GitHub-" + cell(row, "patientid"),
                    cell(row, "finding"),
                    cell(row, "sex"),
                    cell(row, "view"),
                    cell(splits, cell(row, "patientid")),
                    () ->
                        PictureFiles.read(
                            github
                                .resolve("images")
                                .resolve(Path.of(cell(row, "filename")).getFileName()))))
        .toList();
  }

  private List<Scan> chestScans(HdfFile archive, Progress progress) throws IOException {
    Set<String> test = listed("test_list.txt");
    Set<String> rest = listed("train_val_list.txt");
    UnaryOperator<String> patient = name -> name.replaceFirst("_.*", "");
    Map<String, String> splits = byPatient(rest.stream().map(patient), 0, 0.05);
    List<Scan> scans = new ArrayList<>();
    for (Map<String, String> row :
        records(
            chest.resolve("labels/Data_Entry_2017.csv"),
            progress,
            "Image Index",
            "Finding Labels")) {
      String name = cell(row, "Image Index");
      if (test.contains(name) || rest.contains(name)) {
        scans.add(
            new Scan(
                name,
                "ChestX-ray14",
                "ChestX-" + patient.apply(name),
                cell(row, "Finding Labels"),
                cell(row, "Patient Gender"),
                cell(row, "View Position"),
                test.contains(name) ? SplitNames.TEST : cell(splits, patient.apply(name)),
                () -> {
                  ByteBuffer stored =
                      ((DatasetBase) archive.getDatasetByPath("images/" + name)).getDataBuffer();
                  byte[] png = new byte[stored.remaining()];
                  stored.get(png);
                  return PictureFiles.read(name, () -> new ByteArrayInputStream(png));
                }));
      }
    }
    return scans;
  }

  private Set<String> listed(String name) {
    Path file = chest.resolve("labels").resolve(name);
    try {
      return TextFiles.read(file)
          .lines()
          .map(String::strip)
          .filter(line -> !line.isEmpty())
          .collect(Collectors.toSet());
    } catch (IOException e) {
      throw BadInputException.at(file, e);
    }
  }

  private static String cell(Map<String, String> row, String name) {
    return row.getOrDefault(name, "");
  }

  /** Splits by patient, so that nobody is on both sides. Validation is a share of the rest. */
  private static Map<String, String> byPatient(
      Stream<String> ofScans, double test, double validation) {
    List<String> patients = ofScans.distinct().sorted().toList();
    int[] order = Seeds.permutation(patients.size(), Seeds.stream(0, "patients", 0));
    long tested = Math.round(test * order.length);
    long held = tested + Math.round(validation * (order.length - tested));
    return IntStream.range(0, order.length)
        .boxed()
        .collect(
            Collectors.toMap(
                i -> patients.get(order[i]),
                i ->
                    i < tested
                        ? SplitNames.TEST
                        : i < held ? SplitNames.VALIDATION : SplitNames.TRAIN));
  }
}
