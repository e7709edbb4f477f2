package dev.latentlens.data.format;

import dev.latentlens.data.Column;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Source;
import dev.latentlens.data.SplitNames;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Streams;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * MNIST-style IDX files, gzipped or not. The labels are in the file of the same name with "labels"
 * for "images". A folder's image files are joined, training set first, and told apart by a column.
 */
final class IdxFiles implements Source {
  private static final int UNSIGNED_BYTES = 0x08;
  private static final Pattern NAME = Pattern.compile("(?i)[^.].*(idx[34]|ubyte|\\.idx).*");

  private record Part(Path images, @Nullable Path labels, String split) {}

  private record Header(int count, PictureShape shape) {}

  private final List<Part> parts;

  private IdxFiles(List<Part> parts) {
    this.parts = parts;
  }

  static Optional<Source> recognise(Path path, Settings unused) throws IOException {
    boolean folder = Files.isDirectory(path);
    List<Path> siblings = SafeFiles.list(folder ? path : Objects.requireNonNull(path.getParent()));
    if (!folder && rank(path) == 1) {
      throw new IOException("this is an IDX labels file; give the images file or its folder");
    }
    // Downloaders often keep both the archive and what they unpacked from it.
    Map<String, Part> parts = new LinkedHashMap<>();
    for (Path file : folder ? siblings : List.of(path)) {
      boolean named =
          NAME.matcher(file.getFileName().toString()).matches()
              && Files.isRegularFile(file)
              && !PictureFiles.isPicture(file);
      if ((named && stem(file).contains("images")) || ((named || !folder) && rank(file) >= 3)) {
        String wanted = stem(file).replace("images", "labels");
        Path labels =
            siblings.stream()
                .filter(
                    other ->
                        stem(other).equals(wanted)
                            && !wanted.equals(stem(file))
                            && Files.isRegularFile(other))
                .findFirst()
                .orElse(null);
        parts.putIfAbsent(stem(file), new Part(file, labels, splitOf(file)));
      }
    }
    List<Part> ordered =
        parts.values().stream()
            .sorted(Comparator.comparing(part -> !part.split().equals(SplitNames.TRAIN)))
            .toList();
    return ordered.isEmpty() ? Optional.empty() : Optional.of(new IdxFiles(ordered));
  }

  private static String stem(Path file) {
    return file.getFileName()
        .toString()
        .toLowerCase(Locale.ROOT)
        .replaceAll("\\.gz$|idx\\d?|ubyte|[-_. ]", "");
  }

  private static String splitOf(Path file) {
    String name = file.getFileName().toString();
    return SplitNames.within(name).isEmpty() ? name : SplitNames.within(name);
  }

  /** Returns the number of axes of an IDX file, or 0 for any other file. */
  private static int rank(Path file) {
    try (DataInputStream in = Streams.open(file)) {
      int magic = in.readInt();
      return magic >> 8 >= UNSIGNED_BYTES && magic >> 8 <= 0x0E ? magic & 255 : 0;
    } catch (IOException other) {
      return 0;
    }
  }

  @Override
  public List<Path> files() {
    return parts.stream()
        .flatMap(part -> Stream.concat(Stream.of(part.images()), Stream.ofNullable(part.labels())))
        .toList();
  }

  @Override
  public Contents open(Path scratch, Progress progress) {
    List<Header> headers = parts.stream().map(part -> header(part.images())).toList();
    PictureShape shape = headers.get(0).shape();
    List<String> labels = new ArrayList<>();
    List<String> splits = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      int count = headers.get(i).count();
      if (!headers.get(i).shape().equals(shape)) {
        throw new BadInputException(
            part.images()
                + ": holds "
                + headers.get(i).shape()
                + " pictures, but "
                + parts.get(0).images().getFileName()
                + " holds "
                + shape
                + "; give one of the files");
      }
      labels.addAll(
          part.labels() == null ? Collections.nCopies(count, "") : labels(part.labels(), count));
      splits.addAll(Collections.nCopies(count, part.split()));
    }
    List<Column> columns = new ArrayList<>();
    if (parts.stream().anyMatch(part -> part.labels() != null)) {
      columns.add(Column.ofStrings(Column.LABEL, Column.Kind.CATEGORY, labels));
    }
    if (parts.size() > 1) {
      columns.add(Column.ofStrings(Column.SPLIT, Column.Kind.CATEGORY, splits));
    }
    return new Contents(labels.size(), shape, columns, new PartFeed(shape));
  }

  private static Header header(Path file) {
    try (DataInputStream in = Streams.open(file)) {
      Header header = header(in);
      Streams.requirePlausible((double) header.count() * header.shape().length(), Files.size(file));
      return header;
    } catch (IOException e) {
      throw BadInputException.at(file, e);
    }
  }

  private static Header header(DataInputStream in) throws IOException {
    int magic = in.readInt();
    int rank = magic & 255;
    if (magic >> 8 != UNSIGNED_BYTES || rank < 3 || rank > 4) {
      throw new IOException("not an IDX file of pictures in unsigned bytes");
    }
    int count = in.readInt();
    if (count < 1) {
      throw new IOException("its header counts no pictures");
    }
    return new Header(
        count, PictureShape.checked(in.readInt(), in.readInt(), rank == 4 ? in.readInt() : 1));
  }

  private static List<String> labels(Path file, int count) {
    try (DataInputStream in = Streams.open(file)) {
      if (in.readInt() != (UNSIGNED_BYTES << 8 | 1)) {
        throw new IOException("not an IDX file of labels in unsigned bytes");
      }
      int stated = in.readInt();
      if (stated != count) {
        throw new IOException("holds " + stated + " labels for " + count + " pictures");
      }
      byte[] labels = new byte[count];
      in.readFully(labels);
      return IntStream.range(0, count)
          .mapToObj(i -> Integer.toString(labels[i] & 255).intern())
          .toList();
    } catch (IOException e) {
      throw BadInputException.at(file, e);
    }
  }

  private final class PartFeed implements Feed {
    private final PictureShape shape;
    private DataInputStream in = new DataInputStream(InputStream.nullInputStream());
    private int part = -1;
    private int left;

    PartFeed(PictureShape shape) {
      this.shape = shape;
    }

    @Override
    public Item next(int index) {
      try {
        if (left == 0) {
          in.close();
          in = Streams.open(parts.get(++part).images());
          left = header(in).count();
        }
        byte[] pixels = new byte[shape.length()];
        in.readFully(pixels);
        if (--left == 0) {
          in.transferTo(OutputStream.nullOutputStream()); // Reaches gzip's checksum.
        }
        return new Item("item " + index, () -> new Picture(shape, pixels));
      } catch (IOException e) {
        throw BadInputException.at(parts.get(part).images(), e);
      }
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
