package dev.latentlens.app.cli;

import dev.latentlens.builtin.Builtins;
import dev.latentlens.builtin.identbox.IdentBox;
import dev.latentlens.catalog.Generated;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Recording;
import dev.latentlens.data.cube.CubeWriter;
import dev.latentlens.data.format.PairedWriter;
import dev.latentlens.data.format.RecordingWriter;
import dev.latentlens.setting.Setting;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Seeds;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    description = "Write a built-in dataset, or a random part of it, to a folder.")
final class GenerateCommand extends Subcommand {
  /**
   * The options that say how many items to make, for the sets that are made to size and not
   * sampled.
   */
  private static final List<String> SIZES = List.of("frames", "pairs");

  @Parameters(
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private String name = "";

  @Option(
      names = "--count",
      paramLabel = "N",
      description =
          "Take a random N of the items, in their order, or make N frames or pairs. Default: all.")
  private @Nullable String count;

  @Option(
      names = "--seed",
      paramLabel = "K",
      description = "Decides which items, and anything else that is random.")
  private @Nullable String seed;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "An option of the dataset. May be repeated.")
  private List<String> assignments = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description =
          "The folder to write NAME.npz or NAME.mat into, or that becomes a robot's recording or 3DIdentBox's layout.")
  private Path out = NO_PATH;

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Builtins.ALL.stream().map(entry -> DataSpec.shortName(entry.source())).iterator();
    }
  }

  @Override
  int run(Terminal terminal) {
    Builtins.Entry entry = Builtins.named(Builtins.PREFIX + DataSpec.shortName(name));
    int chosenSeed = seed == null ? 0 : number("--seed", seed, 0, Integer.MAX_VALUE);
    List<String> known = entry.settings().stream().map(Setting::name).toList();
    Map<String, String> options = assignments("--set", assignments);
    if (seed != null && known.contains("seed")) {
      options.putIfAbsent("seed", seed);
    }
    SIZES.stream()
        .filter(known::contains)
        .forEach(
            size ->
                Optional.ofNullable(count)
                    .ifPresent(
                        text ->
                            options.put(
                                size, Integer.toString(number("--count", text, 1, 1_000_000)))));
    Dataset dataset =
        datasets()
            .open(
                new DataSpec(entry.source(), options),
                new DataOptions(
                    DataOptions.OWN_SIZE, DataOptions.OWN_CHANNELS, DataOptions.Fit.CROP),
                terminal);
    if (Recording.isIn(dataset.columns())) {
      Output.folder(out)
          .write(
              folder -> {
                RecordingWriter.write(dataset, folder, terminal);
                Generated.of(dataset, List.of()).writeInto(folder);
              });
      terminal.result(out);
    } else if (entry.settings().equals(IdentBox.SETTINGS)) {
      writePairs(dataset, terminal);
    } else if (dataset.cube().isPresent()) {
      if (count != null) {
        throw new BadInputException(
            "a scene is written whole; give its size with --set rows=N --set columns=N");
      }
      Path file = fresh(".mat");
      new Output(file)
          .write(path -> CubeWriter.matlab(path, dataset.cube().orElseThrow(), terminal));
      terminal.result(file);
    } else {
      writeSample(dataset, chosenSeed, terminal);
    }
    return 0;
  }

  /**
   * Rendering can take hours, so the folder is filled in place, and one begun with the same options
   * is finished.
   */
  private void writePairs(Dataset dataset, Terminal terminal) {
    Optional<Generated> begun = Generated.in(out);
    if (begun
        .filter(note -> !note.fingerprint().equals(dataset.origin().fingerprint()))
        .isPresent()) {
      throw new BadInputException(
          out
              + ": was begun with other options, which "
              + Generated.FILE
              + " lists; give the same to finish it, or choose another folder");
    }
    (begun.isPresent() ? new Output(out) : Output.folder(out))
        .write(
            folder -> {
              Generated.of(dataset, PairedWriter.layout(dataset.columns())).writeInto(folder);
              PairedWriter.write(dataset, folder, terminal);
            });
    terminal.result(out);
  }

  private Path fresh(String ending) {
    Path file = out.resolve(DataSpec.shortName(name) + ending);
    if (Files.exists(file)) {
      throw new BadInputException(file + ": already exists; choose another folder");
    }
    return file;
  }

  private void writeSample(Dataset dataset, int chosenSeed, Terminal terminal) {
    Path file = fresh(".npz");
    int wanted = count == null ? dataset.count() : number("--count", count, 1, dataset.count());
    int[] order = Seeds.permutation(dataset.count(), Seeds.stream(chosenSeed, "generate", 0));
    new Output(file).write(dataset, Arrays.stream(order, 0, wanted).sorted().toArray(), terminal);
    terminal.result(file);
  }
}
