package dev.latentlens.app.cli;

import dev.latentlens.app.session.Pictures;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.edit.Subject;
import dev.latentlens.files.Json;
import dev.latentlens.model.Dynamics;
import dev.latentlens.model.Model;
import dev.latentlens.model.StatePart;
import dev.latentlens.run.SavedModel;
import dev.latentlens.setting.Setting;
import dev.latentlens.task.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "act", description = "Apply actions to a frame's state through the forward model.")
final class ActCommand extends Subcommand {
  private record Step(String action, float[] state, int nearestItem, String nearestName) {}

  private record Summary(List<Step> steps) {}

  @Parameters(index = "0", paramLabel = "RUN", description = "A run of srl with the forward loss.")
  private Path run = NO_PATH;

  @Parameters(
      index = "1",
      paramLabel = "PICTURE",
      description = "An item's number or a picture file.")
  private String picture = "";

  @Option(
      names = "--actions",
      required = true,
      split = ",",
      paramLabel = "ACTION",
      description = "In order, such as 1,1,3.")
  private List<String> actions = List.of();

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  int run(Terminal terminal) {
    try (SavedModel saved = load(run, terminal)) {
      Model model = saved.model();
      Dynamics dynamics =
          model
              .as(Dynamics.class)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          run + ": has no forward model; train srl with forward among its losses"));
      Setting<String> known = Setting.choice("--actions", "", dynamics.actions(), "");
      List<String> chosen = actions.stream().map(known::parse).toList();
      Dataset dataset = ownData(saved, terminal);
      Matrix codes = saved.codes(dataset, terminal).values();
      OptionalInt own = Subjects.item(picture, dataset);
      float[] state =
          own.isPresent()
              ? codes.row(own.getAsInt())
              : Subject.of(saved, Path.of(picture)).recipe().code();
      Optional<StatePart> part = model.parts().stream().filter(StatePart::predicted).findFirst();
      List<Step> steps = new ArrayList<>();
      for (String action : chosen) {
        state = dynamics.after(state, dynamics.actions().indexOf(action));
        int nearest = Pictures.nearest(codes, part, state);
        steps.add(new Step(action, state, nearest, dataset.nameOf(nearest)));
      }
      if (json) {
        terminal.result(Json.pretty(new Summary(steps)));
      } else {
        steps.forEach(
            step ->
                terminal.result(
                    step.action
                        + "  "
                        + Arrays.toString(step.state)
                        + "  nearest "
                        + step.nearestName));
      }
    }
    return 0;
  }
}
