package dev.latentlens.app.cli;

import dev.latentlens.edit.Fade;
import dev.latentlens.edit.FadeRequest;
import dev.latentlens.edit.Film;
import dev.latentlens.edit.Subject;
import dev.latentlens.edit.Sweep;
import dev.latentlens.run.SavedModel;
import dev.latentlens.setting.Setting;
import dev.latentlens.task.BadInputException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "fade",
    sortOptions = false,
    description = "Sweep an attribute or a direction over pictures, as a grid or an animation.")
final class FadeCommand extends Subcommand {
  private static final int SAMPLE = 10;

  @Parameters(index = "0", paramLabel = "RUN", description = "A run folder.")
  private Path run = NO_PATH;

  @Parameters(
      index = "1..*",
      paramLabel = "PICTURE",
      description = "Items' numbers or picture files. Default: ten random items.")
  private List<String> pictures = List.of();

  @Option(
      names = "--attribute",
      required = true,
      paramLabel = "NAME[=VALUE]",
      description = "What to fade. An attribute of many values needs the one to go towards.")
  private String attribute = "";

  @Option(names = "--from", paramLabel = "X", description = "Where the sweep starts. Default: 0.")
  private String from = "0";

  @Option(names = "--to", paramLabel = "X", description = "Where it ends. Default: 1.")
  private String to = "1";

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Default: 10 for a grid, 24 for an animation.")
  private @Nullable String steps;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "A .png grid or a .gif animation.")
  private Path out = NO_PATH;

  @Mixin private PlainFlag plain = new PlainFlag();

  @Override
  int run(Terminal terminal) {
    Output output = Output.of(out, List.of("png", "gif"));
    int usual = Film.isAnimated(out) ? Film.STEPS : Sweep.GRID_STEPS;
    int count = steps == null ? usual : number("--steps", steps, 2, 200);
    try (SavedModel saved = load(run, terminal)) {
      Subjects subjects = new Subjects(saved, () -> ownData(saved, terminal));
      Sweep sweep =
          new Sweep(
              fade(Fade.of(saved.model(), saved.run().notes())),
              amount("--from", from),
              amount("--to", to),
              count);
      List<Subject> chosen =
          pictures.isEmpty()
              ? subjects.sample(SAMPLE)
              : pictures.stream().map(subjects::named).toList();
      output.write(file -> sweep.write(file, saved.model(), chosen, plain.isSharp(), terminal));
    }
    return 0;
  }

  private Fade fade(List<Fade> fades) {
    String[] parts = attribute.split("=", 2);
    Fade fade = FadeRequest.named(fades, parts[0].strip());
    if (fade instanceof Fade.OfAttribute many && !many.isBinary()) {
      if (parts.length < 2) {
        throw new BadInputException(
            "say which value to go towards, as in --attribute "
                + fade.name()
                + "="
                + fade.highName());
      }
      return FadeRequest.parse(fade, parts[1]).fade();
    } else if (parts.length > 1) {
      throw new BadInputException(
          fade.name()
              + " goes from "
              + fade.lowName()
              + " at 0 to "
              + fade.highName()
              + " at 1; name it alone, and use --from and --to");
    }
    return fade;
  }

  private static double amount(String flag, String text) {
    return Setting.decimal(flag, flag, 0, -FadeRequest.MOST, FadeRequest.MOST, "").parse(text);
  }
}
