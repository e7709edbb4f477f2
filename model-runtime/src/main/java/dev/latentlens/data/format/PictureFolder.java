package dev.latentlens.data.format;

import dev.latentlens.data.Column;
import dev.latentlens.data.NaturalOrder;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Source;
import dev.latentlens.data.SplitNames;
import dev.latentlens.task.Progress;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A folder of picture files. Subfolders are labels, except train, validation and test. */
final class PictureFolder implements Source {
  private static final Set<String> LITTER =
      Set.of("__macosx", "@eadir", "$recycle.bin", "system volume information");

  private final Path root;
  private final List<String> names;

  private PictureFolder(Path root, List<String> names) {
    this.root = root;
    this.names = names;
  }

  static Optional<Source> recognise(Path root) throws IOException {
    if (!Files.isDirectory(root)) {
      return Optional.empty();
    }
    List<String> names = new ArrayList<>();
    Files.walkFileTree(
        root,
        EnumSet.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return !folder.equals(root) && isLitter(folder)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (!isLitter(file) && !attributes.isOther() && PictureFiles.isPicture(file)) {
              names.add(relative(root, file));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure)
              throws IOException {
            if (file.equals(root)) {
              throw failure;
            }
            if (!isLitter(file) && !(failure instanceof FileSystemLoopException)) {
              names.add(relative(root, file)); // It fails again when read, and is then listed.
            }
            return FileVisitResult.CONTINUE;
          }
        });
    names.sort(NaturalOrder::compare);
    return names.isEmpty() ? Optional.empty() : Optional.of(new PictureFolder(root, names));
  }

  private static String relative(Path root, Path file) {
    return root.relativize(file).toString().replace(File.separatorChar, '/');
  }

  private static boolean isLitter(Path path) {
    String name = String.valueOf(path.getFileName());
    return name.startsWith(".") || LITTER.contains(name.toLowerCase(Locale.ROOT));
  }

  @Override
  public Path path() {
    return root;
  }

  @Override
  public List<Path> files() {
    return names.stream().map(root::resolve).toList();
  }

  @Override
  public Contents open(Progress progress) {
    return new Contents(
        names.size(),
        commonestShape(progress),
        columns(),
        index ->
            new Item(names.get(index), () -> PictureFiles.read(root.resolve(names.get(index)))));
  }

  private PictureShape commonestShape(Progress progress) {
    Map<PictureShape, Integer> votes = new LinkedHashMap<>();
    int channels = 1;
    for (int first = 0; first < names.size(); first += 256) {
      progress.report("Measuring pictures", first, names.size());
      for (PictureShape shape :
          names.subList(first, Math.min(names.size(), first + 256)).parallelStream()
              .flatMap(name -> PictureFiles.shapeOf(root.resolve(name)).stream())
              .toList()) {
        votes.merge(new PictureShape(shape.height(), shape.width(), 1), 1, Integer::sum);
        channels = Math.max(channels, shape.channels());
      }
    }
    if (votes.isEmpty()) {
      return new PictureShape(1, 1, 1); // The import then reports why nothing can be read.
    }
    PictureShape commonest =
        Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    return new PictureShape(commonest.height(), commonest.width(), channels);
  }

  private List<Column> columns() {
    List<String> labels =
        names.stream().map(name -> name.substring(0, Math.max(0, name.lastIndexOf('/')))).toList();
    List<String> splits =
        labels.stream().map(folder -> SplitNames.standard(folder.split("/", 2)[0])).toList();
    boolean split = splits.contains(SplitNames.TRAIN) && !splits.contains("");
    if (split) {
      labels =
          labels.stream()
              .map(folder -> folder.contains("/") ? folder.substring(folder.indexOf('/') + 1) : "")
              .toList();
    }
    List<Column> columns = new ArrayList<>();
    if (labels.stream().anyMatch(label -> !label.isEmpty())) {
      columns.add(Column.ofStrings(Column.LABEL, Column.Kind.CATEGORY, labels));
    }
    if (split) {
      columns.add(Column.ofStrings(Column.SPLIT, Column.Kind.CATEGORY, splits));
    }
    columns.add(Column.ofStrings(Column.PATH, Column.Kind.TEXT, names));
    return columns;
  }
}
