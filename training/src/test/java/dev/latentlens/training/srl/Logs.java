package dev.latentlens.training.srl;

import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Extended;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Recording;
import dev.latentlens.data.format.RecordingWriter;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/**
 * A tiny recording: a bright square that walks on a 16×16 picture, paid on the right and punished
 * at the walls.
 */
public final class Logs {
  static final int LENGTH = 40;
  static final int COUNT = 6 * LENGTH;

  private Logs() {}

  /** Writes it as an S-RL folder, once. The second camera sees the first's picture inverted. */
  public static Path folder(Path home) throws IOException {
    return folder(home.resolve("data/walk"), (x, bumped) -> bumped ? -1 : x >= 8 ? 1 : 0);
  }

  static Path folder(Path folder, ToDoubleBiFunction<Integer, Boolean> reward) throws IOException {
    if (Files.exists(folder)) {
      return folder;
    }
    SplittableRandom random = new SplittableRandom(5);
    double[][] place = new double[2][COUNT];
    double[] actions = random.ints(COUNT, 0, 4).asDoubleStream().toArray();
    double[] rewards = new double[COUNT];
    int[] at = new int[2];
    for (int frame = 0; frame < COUNT; frame++) {
      at = frame % LENGTH == 0 ? random.ints(2, 0, 6).map(half -> 2 * half).toArray() : at;
      place[0][frame] = at[0];
      place[1][frame] = at[1];
      int axis = (int) actions[frame] / 2;
      int moved = at[axis] + (int) actions[frame] % 2 * 4 - 2;
      boolean bumped = moved < 0 || moved > 10;
      at[axis] = bumped ? at[axis] : moved;
      rewards[frame] = reward.applyAsDouble(at[0], bumped);
    }
    List<Column> columns =
        Stream.of(
                List.of(
                    Recording.numbered("action", actions), Columns.ofNumbers("reward", rewards)),
                Recording.counters(COUNT, frame -> frame % LENGTH == 0),
                Recording.coordinateColumns(
                    List.of(place), List.of(new double[COUNT], new double[COUNT]), false))
            .flatMap(List::stream)
            .toList();
    PictureShape shape = new PictureShape(16, 16, 3);
    IntFunction<Dataset> camera =
        ground ->
            new DrawnDataset(
                Dataset.Origin.drawn(new DataSpec(""), "", shape),
                DataOptions.exactly(shape, DataOptions.Fit.CROP),
                COUNT,
                columns,
                frame -> {
                  byte[] pixels = new byte[shape.length()];
                  for (int i = 0; i < pixels.length; i++) {
                    double across = i / 3 % 16 - place[0][frame];
                    double down = (i / 48) - place[1][frame];
                    pixels[i] =
                        (byte)
                            (across >= 0 && across < 6 && down >= 0 && down < 6
                                ? 255 - ground
                                : ground);
                  }
                  return new Picture(shape, pixels);
                });
    RecordingWriter.write(
        Extended.of(camera.apply(0)).pairedWith(camera.apply(255)), folder, Progress.NONE);
    return folder;
  }
}
