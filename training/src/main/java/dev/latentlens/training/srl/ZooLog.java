package dev.latentlens.training.srl;

import dev.latentlens.builtin.Builtins;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.Column;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.Recording;
import dev.latentlens.data.codes.CodeFiles;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.files.Digest;
import dev.latentlens.files.Workspace;
import dev.latentlens.imports.Imports;
import dev.latentlens.model.StatePart;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A log folder that srl-zoo left. Its states are read; its model is a pickle, and is never loaded.
 */
public final class ZooLog {
  private final Path folder;
  private final ZooConfig config;

  public ZooLog(Path folder) {
    this.folder = folder;
    config = ZooConfig.read(folder.resolve(ZooConfig.FILE));
  }

  public static boolean isOne(Path path) {
    return Files.isRegularFile(path.resolve(ZooConfig.FILE)) && !RunFolder.isRun(path);
  }

  ZooConfig config() {
    return config;
  }

  /** Returns its recording, if that is where srl-zoo would have it. */
  public Optional<DataSpec> data() {
    return config.data();
  }

  /** Returns the recording at a place that the user names, read as the experiment read it. */
  public DataSpec dataAt(String source) {
    return new DataSpec(
        source, source.startsWith(Builtins.PREFIX) ? Map.of() : config.dataOptions());
  }

  /** Names what the folder holds now, so that opening it twice makes one run. */
  public String digest() {
    try {
      Digest digest = new Digest().addContent(folder.resolve(ZooConfig.FILE)).add(data());
      return (config.isGroundTruth() ? digest : digest.addChecksum(states())).hex();
    } catch (IOException e) {
      throw BadInputException.at(folder, e);
    }
  }

  private Path states() {
    Path file = folder.resolve(ZooFiles.STATES);
    if (!Files.exists(file)) {
      throw new BadInputException(
          folder
              + ": has no "
              + ZooFiles.STATES
              + ", so the experiment did not finish; repeat it with train --config");
    }
    return file;
  }

  /**
   * Returns the states as they were saved, or with the columns of their frames if those are given.
   */
  public CodeTable table(Optional<Dataset> frames, Progress progress) {
    if (config.isGroundTruth()) {
      return Imports.trueStates(
          frames.orElseThrow(
              () ->
                  new BadInputException(
                      folder + ": its states are the true ones, and " + missing())));
    }
    CodeTable saved =
        CodeFiles.read(
            new DataSpec(states().toString(), Map.of(ReadOptions.ARRAY.name(), "states")),
            progress);
    if (frames.isEmpty()) {
      progress.warn(folder.getFileName() + " has no frames, as " + missing());
      return saved;
    }
    Dataset dataset = frames.get();
    int count = saved.codes().rows();
    String source = dataset.origin().spec().source();
    Recording recording =
        Recording.of(dataset.columns())
            .orElseThrow(() -> new BadInputException(source + ": not a robot's recording"));
    if (count > dataset.count()) {
      throw new BadInputException(
          source
              + ": has "
              + dataset.count()
              + " frames, and "
              + folder
              + " has states for "
              + count);
    }
    double[] rewards = recording.rewards();
    saved.columns().stream()
        .filter(column -> column.name().equals("rewards"))
        .map(Recording::numbers)
        .filter(
            logged ->
                IntStream.range(0, count)
                    .anyMatch(frame -> (float) logged[frame] != (float) rewards[frame]))
        .forEach(
            other ->
                progress.warn(
                    "the rewards in "
                        + source
                        + " are not those that were logged; is it the right recording?"));
    return new CodeTable(
        saved.codes(),
        dataset.columns().stream()
            .map(column -> column.rearranged(count, frame -> frame))
            .toList());
  }

  private String missing() {
    return "the recording \""
        + config.dataName()
        + "\" is in no folder named data above it; import it with --data, or with Pictures in the window";
  }

  /** Opens a recording, or else the one that was found. */
  public Optional<Dataset> frames(Optional<DataSpec> given, Datasets datasets, Progress progress) {
    return given
        .or(this::data)
        .map(spec -> datasets.open(spec, DataOptions.forTraining(), progress));
  }

  /** Makes a run of the states and their frames. */
  public RunFolder importTo(
      Path out, Optional<DataSpec> given, Workspace workspace, Progress progress) {
    RunFolder.requireFree(out);
    Optional<Dataset> frames = frames(given, new Datasets(workspace), progress);
    CodeTable table = table(frames, progress);
    // The run takes the other columns from the recording, where they keep their kinds.
    List<Column> own =
        table.columns().stream()
            .filter(column -> frames.isEmpty() || column.name().equals(Column.PATH))
            .toList();
    return Imports.table(
        new CodeTable(table.codes(), own), frames, parts(table.codes().width()), out, progress);
  }

  /** Forks of srl-zoo have losses of their own, whose states are worth seeing all the same. */
  private List<StatePart> parts(int latents) {
    try {
      Losses losses = config.losses(remark -> {});
      losses.check(latents);
      return losses.parts(latents).stream()
          .map(part -> new StatePart(part.title(), part.first(), part.size(), false, false))
          .toList();
    } catch (BadInputException unknown) {
      return List.of();
    }
  }
}
