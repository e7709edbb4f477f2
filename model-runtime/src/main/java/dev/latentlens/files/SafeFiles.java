package dev.latentlens.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.output.CloseShieldOutputStream;

/** Files and folders that appear whole or not at all. */
public final class SafeFiles {
  private static final Pattern PARTIAL = Pattern.compile("\\.partial-(\\d{1,18})-\\d+");
  private static final AtomicLong SERIAL = new AtomicLong();

  /** Writes the content of a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Fills a new folder. */
  @FunctionalInterface
  public interface FolderContent {
    void writeInto(Path folder) throws IOException;
  }

  private SafeFiles() {}

  /** Writes aside, flushes to the disk and renames. A failure leaves the old file as it was. */
  public static void write(Path file, Content content) throws IOException {
    Path partial = partialBeside(file);
    try {
      try (FileChannel channel =
          FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        content.writeTo(CloseShieldOutputStream.wrap(out));
        out.flush();
        channel.force(true);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Fills a folder aside and renames it. Fails if the name is taken by anything with content. */
  public static void createFolder(Path folder, FolderContent content) throws IOException {
    Path partial = Files.createDirectory(partialBeside(folder));
    try {
      content.writeInto(partial);
      if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
        Files.delete(folder); // Succeeds only if it is empty.
      }
      Files.move(partial, folder, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      deleteTree(partial);
    }
  }

  /** Removes what killed processes left half written in a folder. */
  public static void sweep(Path folder) throws IOException {
    deletePartials(folder, process -> ProcessHandle.of(process).isEmpty());
  }

  /** Removes what this process has half written in a folder, as it is being shut down. */
  public static void abandon(Path folder) throws IOException {
    deletePartials(folder, process -> process == ProcessHandle.current().pid());
  }

  private static void deletePartials(Path folder, LongPredicate ofProcess) throws IOException {
    for (Path child : list(folder)) {
      Matcher name = PARTIAL.matcher(child.getFileName().toString());
      if (name.matches() && ofProcess.test(Long.parseLong(name.group(1)))) {
        deleteTree(child);
      }
    }
  }

  /** Lists a folder by name; one that does not exist is empty. */
  public static List<Path> list(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(folder)) {
      return children.sorted().toList();
    }
  }

  /** Deletes a file or a folder with its content, without following links. */
  public static void deleteTree(Path root) throws IOException {
    if (Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
      for (Path child : list(root)) {
        deleteTree(child);
      }
    }
    Files.deleteIfExists(root);
  }

  /** Refuses, before any work is done, to write more into a folder than its disk can take. */
  public static void requireRoom(Path folder, long bytes) throws IOException {
    long free = Files.getFileStore(folder).getUsableSpace();
    if (bytes > free) {
      throw new IOException(
          String.format(
              Locale.ROOT,
              "it needs %,d MB on the disk of %s, where %,d MB are free",
              bytes >> 20,
              folder.getParent(),
              free >> 20));
    }
  }

  /** Returns a name's ending in lower case, without the dot. */
  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  private static Path partialBeside(Path target) throws IOException {
    Path parent = target.toAbsolutePath().getParent();
    if (parent == null) {
      throw new IOException("cannot write to the root folder itself");
    }
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    return parent.resolve(
        ".partial-" + ProcessHandle.current().pid() + "-" + SERIAL.incrementAndGet());
  }

  /** Adds an ending to a path, after a number if that is needed to make it a new one. */
  public static Path free(Path stem, String ending) {
    Path file = Path.of(stem + ending);
    for (int n = 2; Files.exists(file); n++) {
      file = Path.of(stem + "-" + n + ending);
    }
    return file;
  }
}
