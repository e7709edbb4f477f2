package dev.latentlens.data.format;

import dev.latentlens.data.NaturalOrder;
import dev.latentlens.files.SafeFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.zip.ZipException;

/** The files under a folder or inside a zip archive, in natural order and without system litter. */
public record FileTree(Path root, List<String> names, Closeable handle) implements Closeable {
  private static final Set<String> LITTER =
      Set.of(
          "__macosx",
          "@eadir",
          "$recycle.bin",
          "system volume information",
          "thumbs.db",
          "desktop.ini");

  public static boolean isZip(Path path) {
    return SafeFiles.extension(path).equals("zip") && Files.isRegularFile(path);
  }

  public static FileTree open(Path path) throws IOException {
    return open(path, file -> {});
  }

  /** Does the same, and tells a listener of each file as it is found. */
  public static FileTree open(Path path, Consumer<Path> found) throws IOException {
    if (!isZip(path)) {
      return new FileTree(path, walk(path, found), () -> {});
    }
    java.nio.file.FileSystem zip = openZip(path);
    Path root = zip.getPath("/");
    List<String> names = walk(root, found);
    // Zipping a folder puts everything under that folder's name.
    String top = names.isEmpty() ? "" : names.get(0).substring(0, names.get(0).indexOf('/') + 1);
    boolean wrapped = !top.isEmpty() && names.stream().allMatch(name -> name.startsWith(top));
    return wrapped
        ? new FileTree(
            root.resolve(top),
            names.stream().map(name -> name.substring(top.length())).toList(),
            zip)
        : new FileTree(root, names, zip);
  }

  private static java.nio.file.FileSystem openZip(Path path) throws IOException {
    // Windows writes names in the old DOS code page.
    for (String encoding : List.of("UTF-8", "IBM437")) {
      try {
        return FileSystems.newFileSystem(path, Map.of("encoding", encoding));
      } catch (ZipException | ProviderNotFoundException e) {
        if (String.valueOf(e.getMessage()).contains("encrypted")) {
          throw new IOException("the archive is encrypted; unpack it first", e);
        }
      }
    }
    throw new IOException(
        Files.size(path) == 0 ? "the file is empty" : "the archive is damaged or truncated");
  }

  private static List<String> walk(Path root, Consumer<Path> found) throws IOException {
    List<String> names = new ArrayList<>();
    Consumer<Path> add =
        file ->
            names.add(
                root.relativize(file).toString().replace(root.getFileSystem().getSeparator(), "/"));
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
            if (!isLitter(file) && !attributes.isOther()) {
              add.accept(file);
              found.accept(file);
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
              names.add(root.relativize(file) + UNREADABLE);
            }
            return FileVisitResult.CONTINUE;
          }
        });
    names.sort(NaturalOrder::compare);
    return names;
  }

  /** Ends the name of a folder that could not be listed. */
  static final String UNREADABLE = "/";

  static boolean isLitter(Path path) {
    String name = String.valueOf(path.getFileName());
    return name.startsWith(".")
        || name.startsWith("~$")
        || LITTER.contains(name.toLowerCase(Locale.ROOT));
  }

  List<String> names(Predicate<Path> wanted) {
    return names.stream().filter(name -> wanted.test(root.resolve(name))).toList();
  }

  @Override
  public void close() throws IOException {
    handle.close();
  }
}
