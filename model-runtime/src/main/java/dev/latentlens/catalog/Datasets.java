package dev.latentlens.catalog;

import dev.latentlens.builtin.Builtins;
import dev.latentlens.data.Column;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.DatasetCache;
import dev.latentlens.data.Extended;
import dev.latentlens.data.OnDemandDataset;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.Skipped;
import dev.latentlens.data.Source;
import dev.latentlens.data.Views;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.format.FileTree;
import dev.latentlens.data.format.Formats;
import dev.latentlens.data.format.SpriteSheets;
import dev.latentlens.data.table.Labels;
import dev.latentlens.files.Digest;
import dev.latentlens.files.Workspace;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOBiFunction;

/** Opens a path or a {@code builtin:NAME}. */
public final class Datasets {
  private static final int MAX_LISTED = 5;

  private final Workspace workspace;
  private final DatasetCache cache;

  public Datasets(Workspace workspace) {
    this.workspace = workspace;
    cache = new DatasetCache(workspace);
  }

  public Workspace workspace() {
    return workspace;
  }

  /** Returns the options that can be given with a source. */
  public static List<Setting<?>> optionsOf(String source) {
    return source.startsWith(Builtins.PREFIX) ? Builtins.named(source).settings() : ReadOptions.ALL;
  }

  /** Checks the options, and makes every path absolute so that the result can be stored. */
  public static DataSpec resolve(DataSpec spec) {
    if (spec.source().isBlank()) {
      throw new BadInputException("no data was named; give a path or builtin:rooms");
    }
    List<Setting<?>> declared = optionsOf(spec.source());
    Settings checked = new Settings(declared, spec.options());
    Map<String, String> options = new TreeMap<>();
    for (Setting<?> setting : declared) {
      String value = checked.text(setting);
      if (!value.equals(Setting.text(setting.fallback()))) {
        options.put(setting.name(), setting.isPath() ? absolute(value) : value);
      }
    }
    return new DataSpec(absolute(spec.source()), options);
  }

  /** Says what an array file is to be read as, unless that has been said. */
  public static DataSpec readAs(String kind, DataSpec spec) {
    File file = new File(spec.source());
    return !file.isDirectory() && !(file.isFile() && ArrayFile.isArrayFile(file.toPath()))
        ? spec
        : new DataSpec(spec.source(), Map.of(ReadOptions.READ_AS.name(), kind))
            .with(spec.options());
  }

  private static String absolute(String source) {
    try {
      return source.startsWith(Builtins.PREFIX)
          ? source
          : Path.of(source).toAbsolutePath().normalize().toString();
    } catch (InvalidPathException e) {
      throw new BadInputException(BadInputException.reason(e), e);
    }
  }

  public Dataset open(String source, DataOptions options, Progress progress) {
    return open(new DataSpec(source), options, progress);
  }

  /** Opens data, and warns of what had to be left out. */
  public Dataset open(DataSpec given, DataOptions options, Progress progress) {
    DataSpec spec = described(resolve(given));
    if (spec.source().startsWith(Builtins.PREFIX)) {
      return Builtins.named(spec.source())
          .open(spec, options, (other, wanted) -> open(other, wanted, progress));
    }
    if (spec.options().containsKey(ReadOptions.SECOND_VIEW.name())) {
      return paired(spec, options, progress);
    }
    Path path = Path.of(spec.source());

    try {
      Settings reading = ReadOptions.of(spec.options());
      Dataset dataset =
          SpriteSheets.areIn(path)
              ? SpriteSheets.open(spec, reading.get(ReadOptions.VARIANT), options)
              : Cubes.finished(
                  cache.open(
                      Cubes.cached(spec), Formats.recognise(path, reading), options, progress),
                  spec,
                  reading);
      dataset.origin().warnings().forEach(progress::warn);
      warnOf(dataset.origin().skipped(), progress);
      return Generated.in(path).flatMap(note -> redrawable(dataset, note, options)).orElse(dataset);
    } catch (IOException e) {
      throw new BadInputException(given.source() + ": " + BadInputException.reason(e), e);
    }
  }

  /** A label table stands for the folder that it describes. */
  private static DataSpec described(DataSpec spec) {
    File file = new File(spec.source());
    return file.isFile()
            && Labels.isLikely(file.toPath())
            && file.getParent() != null
            && !spec.options().containsKey(ReadOptions.SECOND_VIEW.name())
        ? resolve(
            new DataSpec(file.getParent(), spec.options())
                .with(Map.of(ReadOptions.LABELS.name(), spec.source())))
        : spec;
  }

  public static void warnOf(List<Skipped> skipped, Progress progress) {
    skipped.stream()
        .limit(MAX_LISTED)
        .forEach(file -> progress.warn("skipped " + file.path() + ": " + file.reason()));
    if (skipped.size() > MAX_LISTED) {
      progress.warn(
          "skipped "
              + (skipped.size() - MAX_LISTED)
              + " more files; \"latentlens inspect\" lists them all");
    }
  }

  /**
   * Opens data with its {@link Originals}. A folder or zip of pictures is not decoded first, so
   * broken files are still among its items.
   */
  public Dataset browse(DataSpec given, DataOptions options, Progress progress) {
    Optional<Dataset> files =
        fromFiles(given, (spec, source) -> cache.browse(spec, source, options, progress));
    if (files.isPresent()) {
      files.get().origin().warnings().forEach(progress::warn);
      return files.get();
    }
    Dataset whole =
        open(
            given,
            new DataOptions(DataOptions.OWN_SIZE, DataOptions.OWN_CHANNELS, options.fit()),
            progress);
    return whole.cube().isPresent() ? whole : OnDemandDataset.over(whole, options);
  }

  /** Lists a folder or zip of pictures with its columns, and reads almost none of it. */
  public Optional<Dataset> glance(DataSpec given, DataOptions options, Progress progress) {
    List<String> warnings = new ArrayList<>();
    return fromFiles(
        given,
        (spec, source) ->
            source
                .list(progress.warningTo(warnings::add))
                .map(
                    listing ->
                        OnDemandDataset.unchecked(
                            spec, listing.contents(), options, List.copyOf(warnings))));
  }

  private static Optional<Dataset> fromFiles(
      DataSpec given, IOBiFunction<DataSpec, Source, Optional<Dataset>> opening) {
    DataSpec spec = described(resolve(given));
    if (spec.source().startsWith(Builtins.PREFIX)
        || spec.options().containsKey(ReadOptions.SECOND_VIEW.name())) {
      return Optional.empty();
    }
    Path path = Path.of(spec.source());
    try {
      return SpriteSheets.areIn(path) || !(Files.isDirectory(path) || FileTree.isZip(path))
          ? Optional.empty()
          : opening.apply(spec, Formats.recognise(path, ReadOptions.of(spec.options())));
    } catch (IOException e) {
      throw new BadInputException(given.source() + ": " + BadInputException.reason(e), e);
    }
  }

  /** Gives a generated folder its generator's true factors, if that still makes the same data. */
  private Optional<Dataset> redrawable(Dataset folder, Generated note, DataOptions options) {
    try {
      return Optional.of(
              open(
                  note.generator(),
                  DataOptions.exactly(folder.shape(), options.fit()).withLimit(options.limit()),
                  Progress.NONE))
          .filter(
              made ->
                  made.origin().fingerprint().equals(note.fingerprint())
                      && made.count() == folder.count())
          .flatMap(Dataset::trueFactors)
          .map(factors -> Extended.of(folder).with(factors, options.fit()));
    } catch (BadInputException meshesHaveMoved) {
      return Optional.empty();
    }
  }

  private Dataset paired(DataSpec spec, DataOptions options, Progress progress) {
    Map<String, String> rest = new TreeMap<>(spec.options());
    String other = Objects.requireNonNull(rest.remove(ReadOptions.SECOND_VIEW.name()));
    Dataset first = open(new DataSpec(spec.source(), rest), options, progress);
    Dataset second =
        open(
            other,
            DataOptions.exactly(first.shape(), options.fit()).withLimit(options.limit()),
            progress);
    boolean files = Stream.of(first, second).allMatch(view -> view.column(Column.PATH).isPresent());
    Function<Dataset, List<String>> names =
        view ->
            IntStream.range(0, view.count())
                .mapToObj(item -> files ? view.nameOf(item) : "item " + item)
                .toList();
    Views.mismatch(names.apply(first), names.apply(second))
        .ifPresent(
            problem -> {
              throw new BadInputException(spec.source() + " and " + other + ": " + problem);
            });
    Dataset.Origin own = first.origin();
    return Extended.of(first)
        .pairedWith(second)
        .with(
            new Dataset.Origin(
                spec,
                "views"
                    + new Digest().add(own.fingerprint()).add(second.origin().fingerprint()).hex(),
                own.ownShape(),
                own.medium(),
                own.skipped(),
                own.warnings()));
  }
}
