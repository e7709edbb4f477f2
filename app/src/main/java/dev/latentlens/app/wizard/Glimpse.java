package dev.latentlens.app.wizard;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.Samples;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Picture;
import dev.latentlens.data.Resampler;
import dev.latentlens.data.format.FileTree;
import dev.latentlens.data.format.PictureFiles;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Seeds;
import dev.latentlens.viz.picture.Pixels;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** The first sight of some data: how many pictures have been found so far, and a few of them. */
final class Glimpse {
  private static final int THUMBNAILS = 20;

  private static final int PREVIEW_SIDE = 192;
  private static final long COUNT_NANOS = 100_000_000;

  /** A search that lasts this long shows what it finds, and does not wait to draw a fair sample. */
  private static final long PATIENCE_NANOS = 400_000_000;

  final IntegerProperty found = new SimpleIntegerProperty();
  final ObservableList<Pixels> thumbnails = FXCollections.observableArrayList();
  private final Lane lane;

  Glimpse(Background background) {
    lane = background.lane("glimpse");
  }

  void cancel() {
    lane.cancel();
  }

  void clear() {
    cancel();
    found.set(0);
    thumbnails.clear();
  }

  /** Looks through a folder or a zip. Whatever is wrong with it is for its reader to say. */
  void search(String source) {
    File place = new File(source);
    lane.submit(
        job -> {
          if (place.isDirectory() || (place.isFile() && FileTree.isZip(place.toPath()))) {
            new Search(job).run(place.toPath());
          }
          return true;
        },
        done -> {});
  }

  /** Shows a sample of a dataset whose pictures are not files. */
  void sample(Dataset dataset) {
    lane.submit(
        job -> {
          List<Pixels> pictures = new ArrayList<>();
          for (int item : Samples.of(dataset, THUMBNAILS)) {
            try {
              pictures.add(Pictures.pixels(dataset.picture(item)));
            } catch (BadInputException brokenFile) {
              // It is listed once every file has been read.
            }
          }
          return pictures;
        },
        thumbnails::setAll);
  }

  private final class Search {
    private final Lane.Job job;
    private final List<Path> pictures = new ArrayList<>();
    private final Set<Path> shown = new HashSet<>();
    private long nextCount = System.nanoTime();
    private long nextThumbnail = System.nanoTime() + PATIENCE_NANOS;

    Search(Lane.Job job) {
      this.job = job;
    }

    void run(Path place) {
      try {
        FileTree tree = FileTree.open(place, this::meet);
        try (tree) {
          count();
          Arrays.stream(Seeds.permutation(pictures.size(), new SplittableRandom(0)))
              .mapToObj(pictures::get)
              .forEach(this::show);
        }
      } catch (IOException unreadable) {
        // The reader says why.
      }
    }

    private void meet(Path file) {
      if (PictureFiles.isPicture(file)) {
        pictures.add(file);
        if (System.nanoTime() - nextCount >= 0) {
          nextCount = System.nanoTime() + COUNT_NANOS;
          count();
        }
        if (System.nanoTime() - nextThumbnail >= 0) {
          show(file);
          nextThumbnail = System.nanoTime() + COUNT_NANOS;
        }
      }
    }

    private void count() {
      int count = pictures.size();
      job.report("", 0, 0);
      job.publish(() -> found.set(count));
    }

    private void show(Path file) {
      if (shown.size() < THUMBNAILS && shown.add(file)) {
        job.report("", 0, 0);
        try {
          Picture whole = PictureFiles.preview(file, PREVIEW_SIDE);
          Pixels pixels =
              Pictures.pixels(
                  Resampler.fit(
                      whole,
                      DataOptions.forTraining().shapeFor(whole.shape()),
                      DataOptions.Fit.CROP));
          job.publish(() -> thumbnails.add(pixels));
        } catch (IOException | RuntimeException brokenFile) {
          // It is listed once every file has been read.
        }
      }
    }
  }
}
