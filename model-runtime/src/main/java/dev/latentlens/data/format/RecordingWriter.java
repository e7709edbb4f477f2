package dev.latentlens.data.format;

import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Recording;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.files.Json;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a recording as the S-RL Toolbox does, so that it and {@link RecordedFolder} both read it.
 */
public final class RecordingWriter {
  private static final int CHUNK = 64;

  private final Dataset dataset;
  private final Recording recording;

  private RecordingWriter(Dataset dataset) {
    this.dataset = dataset;
    recording = Recording.of(dataset.columns()).orElseThrow();
  }

  /** Makes the folder, whole or not at all. */
  public static void write(Dataset dataset, Path folder, Progress progress) throws IOException {
    RecordingWriter writer = new RecordingWriter(dataset);
    Path target = folder.toAbsolutePath().normalize();
    SafeFiles.createFolder(
        target,
        made -> {
          writer.frames(made, progress);
          NpzWriter.write(made.resolve(RecordedFolder.STEPS), writer::steps);
          NpzWriter.write(
              made.resolve(RecordedFolder.TRUTH),
              archive -> writer.truth(archive, String.valueOf(target.getFileName())));
          Json.write(
              made.resolve(RecordedFolder.CONFIG),
              new TreeMap<String, Object>(
                  Map.of(
                      RecordedFolder.RELATIVE,
                      !writer.recording.coordinates(Recording.Coordinates.POSITION).isEmpty(),
                      "max_dist",
                      "0.28")));
        });
  }

  /** Names a frame as the recorder does, without the folder and the ending. */
  public static String stem(Recording recording, int frame) {
    int episode = recording.episodeOf(frame);
    return String.format(
        Locale.ROOT, "record_%03d/frame%06d", episode, frame - recording.episode(episode).first());
  }

  private void frames(Path folder, Progress progress) throws IOException {
    List<Dataset> cameras =
        Stream.concat(Stream.of(dataset), dataset.secondView().stream()).toList();
    for (int first = 0; first < dataset.count(); first += CHUNK) {
      progress.report("Writing frames", first, dataset.count());
      for (int camera = 0; camera < cameras.size(); camera++) {
        List<byte[]> files =
            IntStream.range(first, Math.min(dataset.count(), first + CHUNK))
                .parallel()
                .mapToObj(cameras.get(camera)::picture)
                .map(PictureWriter::jpeg)
                .toList();
        for (int i = 0; i < files.size(); i++) {
          Path file =
              folder.resolve(
                  stem(recording, first + i)
                      + (cameras.size() == 1 ? "" : "_" + (camera + 1))
                      + ".jpg");
          Files.createDirectories(Objects.requireNonNull(file.getParent()));
          Files.write(file, files.get(i));
        }
      }
    }
  }

  private void steps(NpzWriter archive) throws IOException {
    archive.column(
        Column.flags(
            RobotArrays.STARTS,
            IntStream.range(0, dataset.count())
                .mapToDouble(frame -> frame == 0 || !recording.hasNext(frame - 1) ? 1 : 0)
                .toArray()));
    if (recording.actions().isPresent()) {
      archive.column(recording.actions().get().renamed(RobotArrays.ACTIONS));
    } else {
      archive.table(
          RobotArrays.ACTIONS,
          dataset.columns().stream()
              .filter(column -> column.name().startsWith(Recording.ACTION + "_"))
              .toList());
    }
    archive.numbers(RobotArrays.REWARDS, recording.rewards());
  }

  private void truth(NpzWriter archive, String name) throws IOException {
    List<Recording.Episode> episodes = recording.episodes();
    archive.table(RecordedFolder.STATES, recording.position());
    archive.table(
        RecordedFolder.TARGETS,
        recording.coordinates(Recording.Coordinates.TARGET).stream()
            .map(axis -> axis.rearranged(episodes.size(), episode -> episodes.get(episode).first()))
            .toList());
    archive.column(
        Column.ofStrings(
            RecordedFolder.PATHS,
            Column.Kind.TEXT,
            IntStream.range(0, dataset.count())
                .mapToObj(frame -> name + "/" + stem(recording, frame))
                .toList()));
  }
}
