package dev.latentlens.app.cli;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Picture;
import dev.latentlens.data.TrueFactors;
import dev.latentlens.data.format.PictureWriter;
import dev.latentlens.files.Json;
import dev.latentlens.model.Recipe;
import dev.latentlens.run.SavedModel;
import dev.latentlens.setting.Setting;
import dev.latentlens.task.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "render",
    sortOptions = false,
    description =
        "Draw an item of generated data again under other true factors, and print its code.")
final class RenderCommand extends Subcommand {
  private record Summary(Map<String, Object> factors, float[] code) {}

  @Parameters(index = "0", paramLabel = "RUN", description = "A run on generated data.")
  private Path run = NO_PATH;

  @Parameters(
      index = "1",
      paramLabel = "ITEM",
      description = "The number of the item to start from.")
  private String item = "";

  @Option(names = "--set", paramLabel = "FACTOR=VALUE", description = "May be repeated.")
  private List<String> assignments = new ArrayList<>();

  @Option(names = "--out", paramLabel = "FILE.png", description = "Also write the picture.")
  private @Nullable Path out;

  @Override
  int run(Terminal terminal) {
    Optional<Output> output = Optional.ofNullable(out).map(file -> Output.of(file, List.of("png")));
    try (SavedModel saved = load(run, terminal)) {
      Dataset dataset = ownData(saved, terminal);
      TrueFactors factors =
          dataset
              .trueFactors()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          run + ": its data was not generated here, and so cannot be drawn again"));
      List<String> names = factors.dials().stream().map(TrueFactors.Dial::name).toList();
      int index = number("ITEM", item, 0, dataset.count() - 1);
      double[] values = factors.valuesOf().apply(index);
      assignments("--set", assignments)
          .forEach(
              (name, text) -> {
                int dial = names.indexOf(Setting.choice("--set", "", names, "").parse(name));
                values[dial] = factors.dials().get(dial).parse(text);
              });
      Picture picture = factors.draw(index, values);
      Map<String, Object> shown = new LinkedHashMap<>();
      for (int dial = 0; dial < values.length; dial++) {
        List<String> labels = factors.dials().get(dial).labels();
        shown.put(
            names.get(dial),
            labels.isEmpty() ? (Object) values[dial] : labels.get((int) values[dial]));
      }
      float[] code = Recipe.of(saved.model(), picture).code();
      output.ifPresent(file -> file.write(path -> PictureWriter.writePng(path, picture)));
      terminal.result(Json.pretty(new Summary(shown, code)));
    }
    return 0;
  }
}
