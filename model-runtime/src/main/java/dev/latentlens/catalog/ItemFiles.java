package dev.latentlens.catalog;

import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Originals;
import dev.latentlens.data.Picture;
import dev.latentlens.data.audio.Sound;
import dev.latentlens.data.format.FileTree;
import dev.latentlens.data.format.PictureFiles;
import dev.latentlens.task.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.io.function.IOFunction;

/** Reads the file behind an item, from its folder or zip. */
public final class ItemFiles {
  private ItemFiles() {}

  public static Sound sound(Dataset dataset, int item) {
    return read(dataset, item, Sound::read);
  }

  /** Returns an item's picture as its file has it, if it has a file of its own. */
  public static Optional<Picture> picture(Dataset dataset, int item) {
    Originals originals = dataset.as(Originals.class).orElse(null);
    if (originals != null) {
      try {
        return Optional.of(originals.read(item));
      } catch (IOException e) {
        throw failure(dataset, item, e);
      }
    }
    File source = new File(dataset.origin().spec().source());
    boolean filed =
        dataset.column(Column.PATH).isPresent()
            && dataset.origin().medium() == Dataset.Medium.PICTURES
            && (new File(source, dataset.nameOf(item)).isFile()
                || (source.isFile() && FileTree.isZip(source.toPath())));
    return filed
        ? read(
            dataset,
            item,
            file ->
                Files.isRegularFile(file) && PictureFiles.isPicture(file)
                    ? Optional.of(PictureFiles.read(file))
                    : Optional.empty())
        : Optional.empty();
  }

  private static <T> T read(Dataset dataset, int item, IOFunction<Path, T> reading) {
    String source = dataset.origin().spec().source();
    try {
      if (new File(source).isDirectory()) {
        return reading.apply(Path.of(source, dataset.nameOf(item)));
      }
      try (FileTree zip = FileTree.open(Path.of(source))) {
        return reading.apply(zip.root().resolve(dataset.nameOf(item)));
      }
    } catch (IOException e) {
      throw failure(dataset, item, e);
    }
  }

  private static BadInputException failure(Dataset dataset, int item, IOException cause) {
    return new BadInputException(
        dataset.nameOf(item)
            + " in "
            + dataset.origin().spec().source()
            + ": "
            + BadInputException.reason(cause),
        cause);
  }
}
