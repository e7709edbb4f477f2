package dev.latentlens.imports;

import com.google.gson.JsonObject;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Recording;
import dev.latentlens.data.codes.CodeFiles;
import dev.latentlens.data.codes.CodeItems;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.Embeddings;
import dev.latentlens.model.ScriptPair;
import dev.latentlens.model.StatePart;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.ScriptModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Copies TorchScript files, or embeddings, into a run that every view can open. */
public final class Imports {
  private final Datasets datasets;

  public Imports(Workspace workspace) {
    datasets = new Datasets(workspace);
  }

  /** Imports an encoder, a decoder or both. This runs them, to find out what they take and give. */
  public RunFolder models(
      @Nullable Path encoder,
      @Nullable Path decoder,
      DataSpec data,
      Map<String, String> given,
      Path out,
      Progress progress) {
    Settings settings = new Settings(ScriptProbe.SETTINGS, given);
    RunFolder.requireFree(out);
    Dataset sample =
        datasets.open(
            data,
            DataOptions.forTraining().withLimit(ScriptProbe.SAMPLE),
            progress.withoutWarnings());
    ScriptPair pair;
    try (ScriptModule encoding = encoder == null ? null : ScriptModule.load(encoder);
        ScriptModule decoding = decoder == null ? null : ScriptModule.load(decoder)) {
      pair = new ScriptProbe(encoding, decoding, sample, settings).find(progress);
    }
    Dataset dataset =
        datasets.open(data, DataOptions.exactly(pair.shape(), DataOptions.Fit.CROP), progress);
    return RunFolder.create(
        out,
        manifest(pair, dataset),
        folder -> {
          for (String name : pair.files()) {
            Path source =
                Objects.requireNonNull(name.equals(ScriptPair.ENCODER) ? encoder : decoder);
            SafeFiles.write(folder.resolve(name), stream -> Files.copy(source, stream));
          }
        });
  }

  /** Imports embeddings, with the pictures of {@code data} or else those that a column names. */
  public RunFolder codes(DataSpec file, @Nullable DataSpec data, Path out, Progress progress) {
    RunFolder.requireFree(out);
    CodeTable table = CodeFiles.read(file, progress);
    DataSpec pictures;
    try {
      pictures =
          data != null
              ? data
              : CodeItems.namedFolder(table, Path.of(file.source()))
                  .map(folder -> new DataSpec(folder.toString()))
                  .orElse(null);
    } catch (IOException e) {
      throw BadInputException.at(Path.of(file.source()), e);
    }
    return table(
        table,
        Optional.ofNullable(pictures)
            .map(spec -> datasets.open(spec, DataOptions.forTraining(), progress)),
        List.of(),
        out,
        progress);
  }

  /** Makes a run of codes that have been read. */
  public static RunFolder table(
      CodeTable table,
      Optional<Dataset> pictures,
      List<StatePart> parts,
      Path out,
      Progress progress) {
    Dataset items =
        pictures
            .map(dataset -> CodeItems.linked(table, dataset, progress))
            .orElseGet(() -> CodeItems.alone(table));
    return RunFolder.create(
        out,
        manifest(new Embeddings(items.shape(), table.codes().width(), parts), items),
        folder -> table.write(folder.resolve(Embeddings.FILE), ""));
  }

  /**
   * Returns the true states of a recording as its codes, the baseline that no learned ones can
   * beat.
   */
  public static CodeTable trueStates(Dataset dataset) {
    Recording recording =
        Recording.of(dataset.columns())
            .filter(found -> !found.trueState().isEmpty())
            .orElseThrow(
                () ->
                    new BadInputException(
                        dataset.origin().spec().source()
                            + ": not a robot's recording with true states"));
    return new CodeTable(recording.table(recording.trueState()), dataset.columns());
  }

  /** Makes a run of those. */
  public RunFolder trueStates(DataSpec data, Path out, Progress progress) {
    RunFolder.requireFree(out);
    Dataset dataset = datasets.open(data, DataOptions.forTraining(), progress);
    return table(
        new CodeTable(trueStates(dataset).codes(), List.of()),
        Optional.of(dataset),
        List.of(),
        out,
        progress);
  }

  private static Manifest manifest(Architecture architecture, Dataset dataset) {
    return Manifest.of(
        Manifest.IMPORTED,
        new JsonObject(),
        architecture,
        dataset,
        DataOptions.Fit.CROP,
        new Manifest.Split(0, 0, 0),
        RunState.FINISHED);
  }
}
