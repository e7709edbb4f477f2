package dev.latentlens.app.cli;

import dev.latentlens.app.session.Doors;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.imports.Imports;
import dev.latentlens.imports.ScriptProbe;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "import",
    sortOptions = false,
    description = {
      "Make a run from TorchScript files or from embeddings.",
      "A TorchScript file is a program, and this runs it. Use only files that you trust."
    })
final class ImportCommand extends Subcommand {
  @Option(
      names = "--encoder",
      paramLabel = "FILE.pt",
      description = "Takes [batch, channels, height, width] and gives codes.")
  private @Nullable Path encoder;

  @Option(
      names = "--decoder",
      paramLabel = "FILE.pt",
      description = "Takes codes and gives [batch, channels, height, width].")
  private @Nullable Path decoder;

  @Option(
      names = "--codes",
      paramLabel = "FILE",
      description =
          "Embeddings or an srl-zoo log folder, in place of a model. The data flags then apply to this file.")
  private @Nullable String codes;

  @Option(
      names = "--true-states",
      description = "Take a recording's true states as the codes, for a baseline.")
  private boolean trueStates;

  @Option(
      names = "--data",
      paramLabel = "DATA",
      description = "The pictures. Embeddings can do without.")
  private @Nullable String data;

  @Mixin private DataFlags flags = new DataFlags();

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "The side that the encoder takes. Default: found by trying.")
  private @Nullable String size;

  @Option(
      names = "--latents",
      paramLabel = "N",
      description = "The length of a lone decoder's code. Default: found by trying.")
  private @Nullable String latents;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "input=unit|signed|imagenet|bytes, or output=auto|logits or one of those.")
  private List<String> assignments = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "RUN",
      description = "The folder to make. It never replaces anything.")
  private Path out = NO_PATH;

  @Override
  int run(Terminal terminal) {
    Imports imports = new Imports(workspace());
    Map<String, String> given = assignments("--set", assignments);
    Optional.ofNullable(size).ifPresent(value -> given.put(ScriptProbe.SIZE.name(), value));
    Optional.ofNullable(latents).ifPresent(value -> given.put(ScriptProbe.LATENTS.name(), value));
    RunFolder run;
    if (trueStates) {
      if (data == null || codes != null || encoder != null || decoder != null || !given.isEmpty()) {
        throw new BadInputException(
            "--true-states takes --data, a robot's recording, and no codes or model");
      }
      run = imports.trueStates(flags.of(data), out, terminal);
    } else if ((codes == null) == (encoder == null && decoder == null)) {
      throw new BadInputException("import needs either --codes, or --encoder, --decoder or both");
    } else if (codes != null && !given.isEmpty()) {
      throw new BadInputException("--size, --latents and --set are for models, not for --codes");
    } else if (codes != null) {
      run =
          Doors.importCodes(workspace(), flags.of(codes), Optional.ofNullable(data), out, terminal);
    } else if (data == null) {
      throw new BadInputException("import needs --data, the pictures that the model is for");
    } else {
      run = imports.models(encoder, decoder, flags.of(data), given, out, terminal);
    }
    terminal.note("Imported " + Phrases.model(run.architecture(run.manifest())) + ".");
    terminal.result(run.path());
    return 0;
  }
}
