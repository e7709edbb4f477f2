package dev.latentlens.data.format;

import dev.latentlens.data.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Works out what a file or folder is. */
public final class Formats {
  /** Recognises one format. */
  private interface Format {
    Optional<Source> recognise(Path path) throws IOException;
  }

  private static final List<Format> ALL = List.of(IdxFiles::recognise, PictureFolder::recognise);

  private Formats() {}

  public static Source recognise(Path path) throws IOException {
    if (!Files.exists(path)) {
      throw new NoSuchFileException(path.toString());
    }
    for (Format format : ALL) {
      Optional<Source> source = format.recognise(path.toAbsolutePath().normalize());
      if (source.isPresent()) {
        return source.get();
      }
    }
    if (Files.isDirectory(path)) {
      throw new IOException(
          "this folder holds no pictures (PNG, JPEG, WebP, TIFF, BMP, GIF) and no IDX images file");
    } else if (Files.size(path) == 0) {
      throw new IOException("the file is empty");
    } else if (PictureFiles.isPicture(path)) {
      throw new IOException("this is a single picture; give the folder that holds the pictures");
    }
    throw new IOException(
        "not a known kind of data; give a folder of pictures or an IDX images file");
  }
}
