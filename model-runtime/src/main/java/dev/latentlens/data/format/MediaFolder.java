package dev.latentlens.data.format;

import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.Source;
import dev.latentlens.data.SplitNames;
import dev.latentlens.data.audio.MelSpectrogram;
import dev.latentlens.data.audio.Sound;
import dev.latentlens.data.table.Labels;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.selection.Listing;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A folder or zip of pictures or sounds, with any label tables. Subfolders are labels too, except
 * train, validation and test.
 */
final class MediaFolder implements Source {
  private static final int TABLE_DEPTH = 3;
  private static final int SHAPE_SAMPLE = 100;

  private final Path path;
  private final Settings options;
  private final List<Path> files;
  private final List<Path> tables;

  private MediaFolder(Path path, Settings options, List<Path> files, List<Path> tables) {
    this.path = path;
    this.options = options;
    this.files = files;
    this.tables = tables;
  }

  static Optional<Source> recognise(Path path, Settings options) throws IOException {
    if (FileTree.isZip(path)) {
      return Optional.of(new MediaFolder(path, options, List.of(path), outerTables(path, options)));
    } else if (!Files.isDirectory(path)) {
      return Optional.empty();
    }
    try (FileTree tree = FileTree.open(path)) {
      List<Path> media = media(tree).stream().map(path::resolve).toList();
      return media.isEmpty()
          ? Optional.empty()
          : Optional.of(new MediaFolder(path, options, media, tables(tree, path, options)));
    }
  }

  /** Returns the pictures or the sounds, whichever there are more of. */
  private static List<String> media(FileTree tree) {
    List<String> pictures = tree.names(PictureFiles::isPicture);
    List<String> sounds = tree.names(Sound::isSound);
    return sounds.size() > pictures.size() ? sounds : pictures;
  }

  /** Returns the table that the user named, or else those inside, or else those beside. */
  private static List<Path> tables(FileTree tree, Path path, Settings options) throws IOException {
    List<Path> inner =
        tree.names(Labels::isPossible).stream()
            .filter(name -> name.chars().filter(c -> c == '/').count() < TABLE_DEPTH)
            .map(tree.root()::resolve)
            .toList();
    return inner.isEmpty() || !options.get(ReadOptions.LABELS).isEmpty()
        ? outerTables(path, options)
        : inner;
  }

  /** Beside a folder lie all sorts of files, so only those named like labels, or like it, count. */
  private static List<Path> outerTables(Path path, Settings options) throws IOException {
    if (!options.get(ReadOptions.LABELS).isEmpty()) {
      return List.of(Path.of(options.get(ReadOptions.LABELS)));
    } else if (path.getParent() == null || !Files.isReadable(path.getParent())) {
      return List.of();
    }
    String stem = String.valueOf(path.getFileName()).replaceFirst("(?i)\\.zip$", "");
    return SafeFiles.list(path.getParent()).stream()
        .filter(
            file ->
                !FileTree.isLitter(file)
                    && (Labels.isLikely(file)
                        || (Labels.isPossible(file)
                            && file.getFileName().toString().startsWith(stem + ".")))
                    && Files.isRegularFile(file))
        .toList();
  }

  @Override
  public List<Path> files() {
    return files;
  }

  @Override
  public List<Path> tables() {
    return tables;
  }

  @Override
  public Contents open(Path scratch, Progress progress) throws IOException {
    return open(FileTree.open(path), Integer.MAX_VALUE, progress);
  }

  /** An archive stays open for as long as the contents are in use. */
  @Override
  public Optional<Listing> list(Progress progress) throws IOException {
    FileTree tree = FileTree.open(path);
    return Optional.of(
        new Listing(
            open(tree, SHAPE_SAMPLE, progress),
            media(tree).stream().map(tree.root()::resolve).toList()));
  }

  private Contents open(FileTree tree, int measured, Progress progress) throws IOException {
    return Contents.holding(
        tree,
        () -> {
          List<String> names = media(tree);
          if (names.isEmpty()) {
            throw new IOException("the archive holds no pictures and no sounds");
          }
          boolean sounds = Sound.isSound(tree.root().resolve(names.get(0)));
          warnOfTheRest(tree, sounds, progress);
          List<Path> found = tables(tree, path, options);
          boolean named = !options.get(ReadOptions.LABELS).isEmpty();
          boolean beside =
              !named
                  && found.stream()
                      .noneMatch(
                          table ->
                              table.getFileSystem().equals(tree.root().getFileSystem())
                                  && table.startsWith(tree.root()));
          List<Column> columns =
              columns(
                  names,
                  Stream.concat(
                          Labels.join(
                              found,
                              named
                                  ? Labels.Trust.NAMED
                                  : beside ? Labels.Trust.BESIDE : Labels.Trust.INSIDE,
                              names,
                              options,
                              progress)
                              .stream(),
                          NvidiaGrids.columns(path, names).stream())
                      .toList());
          boolean decibels = options.get(ReadOptions.LOUDNESS).equals("decibels");
          Feed feed =
              index -> {
                Path file = tree.root().resolve(names.get(index));
                return new Item(
                    names.get(index),
                    () ->
                        sounds
                            ? MelSpectrogram.of(Sound.read(file), decibels)
                            : PictureFiles.read(file));
              };
          return new Contents(
              names.size(),
              sounds
                  ? MelSpectrogram.SHAPE
                  : PictureFiles.commonestShape(
                      Arrays.stream(Seeds.sample(names.size(), measured))
                          .mapToObj(index -> tree.root().resolve(names.get(index)))
                          .toList(),
                      progress),
              sounds ? Dataset.Medium.SOUNDS : Dataset.Medium.PICTURES,
              columns,
              feed);
        });
  }

  private static void warnOfTheRest(FileTree tree, boolean sounds, Progress progress) {
    int others = tree.names(sounds ? PictureFiles::isPicture : Sound::isSound).size();
    if (others > 0) {
      progress.warn(
          "left out "
              + others
              + (sounds
                  ? " pictures, since there are more sounds"
                  : " sounds, since there are more pictures"));
    }
    tree.names().stream()
        .filter(name -> name.endsWith(FileTree.UNREADABLE))
        .forEach(name -> progress.warn("left out " + name + ", which cannot be read"));
  }

  private static List<Column> columns(List<String> names, List<Column> fromTables) {
    List<List<String>> folders =
        names.stream()
            .map(name -> List.of(name.split("/", -1)))
            .map(parts -> parts.subList(0, parts.size() - 1))
            .toList();
    List<String> splits = List.of();
    // Folders that every file shares say nothing. The next level may be the split.
    while (folders.stream().noneMatch(List::isEmpty)) {
      List<String> level = folders.stream().map(parts -> parts.get(0)).toList();
      List<String> parts = level.stream().map(SplitNames::standard).toList();
      if (level.stream().distinct().count() > 1) {
        if (!splits.isEmpty() || parts.contains("")) {
          break;
        }
        splits = parts;
      }
      folders = folders.stream().map(rest -> rest.subList(1, rest.size())).toList();
    }
    Set<String> taken = fromTables.stream().map(Column::name).collect(Collectors.toSet());
    List<Column> columns = new ArrayList<>();
    if (folders.stream().anyMatch(parts -> !parts.isEmpty())) {
      columns.add(
          Column.ofStrings(
              taken.contains(Column.LABEL) ? "folder" : Column.LABEL,
              Column.Kind.CATEGORY,
              folders.stream()
                  .map(parts -> Normalizer.normalize(String.join("/", parts), Normalizer.Form.NFC))
                  .toList()));
    }
    if (!splits.isEmpty() && !taken.contains(Column.SPLIT)) {
      columns.add(Column.ofStrings(Column.SPLIT, Column.Kind.CATEGORY, splits));
    }
    fromTables.forEach(
        column ->
            columns.add(
                column.name().equals(Column.PATH) ? column.renamed("path_in_table") : column));
    columns.add(Column.ofStrings(Column.PATH, Column.Kind.TEXT, names));
    return Columns.distinctlyNamed(columns);
  }
}
