package dev.latentlens.data.format;

import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.Source;
import dev.latentlens.data.audio.Sound;
import dev.latentlens.data.cube.EnviFiles;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.setting.Settings;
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
    Optional<Source> recognise(Path path, Settings options) throws IOException;
  }

  /** The more particular come first. */
  private static final List<Format> ALL =
      List.of(
          EnviFiles::recognise,
          RecordedFolder::recognise,
          PriorsArchive::recognise,
          PairedFolder::recognise,
          SmallNorb::recognise,
          Cars3d::recognise,
          CovidScans::recognise,
          ArrayPictures::recognise,
          IdxFiles::recognise,
          MediaFolder::recognise,
          ArrayPictures::recogniseFolder);

  private Formats() {}

  /**
   * Tells whether a folder of pictures is laid out in a way that means more than its subfolders do.
   */
  public static boolean hasStructure(Path folder) {
    return RecordedFolder.isOne(folder) || PairedFolder.isOne(folder);
  }

  /** Tells whether the options let that meaning count. */
  static boolean takesStructure(Settings options) {
    return options.get(ReadOptions.READ_AS).equals(ReadOptions.AUTO)
        && options.get(ReadOptions.LABELS).isEmpty();
  }

  public static Source recognise(Path path, Settings options) throws IOException {
    if (!Files.exists(path)) {
      throw new NoSuchFileException(path.toString());
    } else if (!Files.isDirectory(path) && Files.size(path) == 0) {
      throw new IOException("the file is empty");
    }
    for (Format format : ALL) {
      Optional<Source> source = format.recognise(path, options);
      if (source.isPresent()
          && !options.get(ReadOptions.LABELS).isEmpty()
          && !(source.get() instanceof MediaFolder)) {
        throw new IOException(
            "a label table is joined by file name, and these pictures are not files of their own");
      } else if (source.isPresent()) {
        return source.get();
      }
    }
    if (Files.isDirectory(path)) {
      throw new IOException(
          "this folder holds no pictures (PNG, JPEG, WebP, TIFF, BMP, GIF), sounds (WAV, FLAC) or arrays");
    } else if (PictureFiles.isPicture(path) || Sound.isSound(path)) {
      throw new IOException("this is a single item; give the folder that holds them all");
    }
    throw new IOException(
        switch (SafeFiles.extension(path)) {
          case "pkl", "pickle", "joblib" ->
              "this is a Python pickle, and pickles are never loaded; save the array with numpy.savez";
          case "pt", "pth" -> "this is a model, not data; see \"latentlens import\"";
          case "csv", "tsv", "parquet" ->
              "this is a table, not pictures; open it as embeddings, or give it with --labels beside a folder";
          default ->
              "not a known kind of data; give a folder or zip of pictures or sounds, or a NumPy, HDF5, MATLAB, IDX or ENVI file";
        });
  }
}
