package dev.latentlens.app.cli;

import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Views;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.model.DatasetEncoder;
import dev.latentlens.model.Model;
import dev.latentlens.model.TwoViews;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "encode", description = "Write the code of every item, with the data's columns.")
final class EncodeCommand extends Subcommand {
  @Parameters(paramLabel = "RUN", description = "A run folder.")
  private Path run = NO_PATH;

  @Option(
      names = "--data",
      paramLabel = "DATA",
      description = "Other data than the run was trained on.")
  private @Nullable String data;

  @Option(
      names = "--projector",
      description = "Make --out a folder of files for TensorBoard's Projector.")
  private boolean projector;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "An .npz, .csv or .tsv file.")
  private Path out = NO_PATH;

  @Option(names = "--view", paramLabel = "N", description = "Of paired data: 1 (default) or 2.")
  private String view = "1";

  @Mixin private StepFlag step = new StepFlag();
  @Mixin private DataFlags flags = new DataFlags();

  @Override
  int run(Terminal terminal) {
    if (data == null && !flags.options().isEmpty()) {
      throw new BadInputException("--labels and --data-option go with --data");
    }
    Output output = projector ? Output.folder(out) : Output.of(out, CodeTable.EXTENSIONS);
    try (SavedModel saved = step.load(run, terminal)) {
      DataSpec other = data == null ? null : flags.of(data);
      CodeTable table =
          number("--view", view, 1, 2) == 1
              ? encode(saved, other, terminal)
              : ofSecondView(saved, other, terminal);
      output.write(projector ? table::writeProjector : file -> table.write(file, "z"));
    }
    return 0;
  }

  private CodeTable ofSecondView(SavedModel saved, @Nullable DataSpec other, Terminal terminal) {
    Dataset second =
        Views.second(other == null ? ownData(saved, terminal) : otherData(saved, other, terminal));
    Model model =
        saved.model().as(TwoViews.class).map(TwoViews::ofSecondView).orElse(saved.model());
    return new CodeTable(
        new DatasetEncoder(model, second).encode(second.count(), terminal).values(),
        second.columns());
  }
}
