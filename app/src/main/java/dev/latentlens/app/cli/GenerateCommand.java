package dev.latentlens.app.cli;

import dev.latentlens.app.text.Phrases;
import dev.latentlens.builtin.Builtins;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.format.RecordingWriter;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Seeds;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    description = "Write a built-in dataset, or a random part of it, to a folder.")
final class GenerateCommand extends Subcommand {
  /**
   * The option by which a generator of recordings is known. They are made to length, not sampled.
   */
  private static final String FRAMES = "frames";

  @Parameters(
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private String name = "";

  @Option(
      names = "--count",
      paramLabel = "N",
      description =
          "Take a random N of the items, in their order, or record N frames. Default: all.")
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
      description = "The folder to write NAME.npz into, or that becomes a recording.")
  private Path out = NO_PATH;

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Builtins.ALL.stream().map(entry -> Phrases.shortName(entry.source())).iterator();
    }
  }

  @Override
  int run(Terminal terminal) {
    Builtins.Entry entry = Builtins.named(Builtins.PREFIX + Phrases.shortName(name));
    boolean recorded = entry.settings().stream().anyMatch(setting -> setting.name().equals(FRAMES));
    Path file = recorded ? out : out.resolve(Phrases.shortName(name) + ".npz");
    if (!recorded && Files.exists(file)) {
      throw new BadInputException(file + ": already exists; choose another folder");
    }
    Output output = recorded ? Output.folder(file) : new Output(file);
    int chosenSeed = seed == null ? 0 : number("--seed", seed, 0, Integer.MAX_VALUE);
    Map<String, String> options = assignments("--set", assignments);
    if (seed != null
        && entry.settings().stream().anyMatch(setting -> setting.name().equals("seed"))) {
      options.putIfAbsent("seed", seed);
    }
    if (recorded && count != null) {
      options.put(FRAMES, Integer.toString(number("--count", count, 1, 1_000_000)));
    }
    Dataset dataset =
        datasets()
            .open(
                new DataSpec(entry.source(), options),
                new DataOptions(
                    DataOptions.OWN_SIZE, DataOptions.OWN_CHANNELS, DataOptions.Fit.CROP),
                terminal);
    if (recorded) {
      output.write(folder -> RecordingWriter.write(dataset, folder, terminal));
    } else {
      int wanted = count == null ? dataset.count() : number("--count", count, 1, dataset.count());
      int[] order = Seeds.permutation(dataset.count(), Seeds.stream(chosenSeed, "generate", 0));
      output.write(dataset, Arrays.stream(order, 0, wanted).sorted().toArray(), terminal);
    }
    terminal.result(file);
    return 0;
  }
}
