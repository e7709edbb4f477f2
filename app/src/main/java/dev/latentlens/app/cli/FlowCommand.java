package dev.latentlens.app.cli;

import dev.latentlens.app.session.Pictures;
import dev.latentlens.data.Picture;
import dev.latentlens.edit.Film;
import dev.latentlens.edit.FlowRoute;
import dev.latentlens.edit.Subject;
import dev.latentlens.model.FlowModel;
import dev.latentlens.run.SavedModel;
import dev.latentlens.scoring.FlowTest;
import dev.latentlens.sequence.SequencePlan;
import dev.latentlens.setting.Setting;
import dev.latentlens.task.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "flow",
    sortOptions = false,
    description = "Take a picture along learned flows, and decode each step.")
final class FlowCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "RUN", description = "A run of latent-flow.")
  private Path run = NO_PATH;

  @Parameters(
      index = "1",
      paramLabel = "PICTURE",
      description = "An item's number or a picture file.")
  private String picture = "";

  @Option(
      names = "--along",
      paramLabel = "FLOW=STEPS",
      description =
          "May be repeated, in the order to go in. Default: each flow's true sequence above its decoded one.")
  private List<String> along = new ArrayList<>();

  @Option(names = "--together", description = "Apply them at once, and not one after another.")
  private boolean together;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "A .png, or a .gif with --along.")
  private Path out = NO_PATH;

  @Override
  int run(Terminal terminal) {
    Output output = Output.of(out, along.isEmpty() ? List.of("png") : List.of("png", "gif"));
    try (SavedModel saved = load(run, terminal)) {
      FlowModel model =
          saved
              .model()
              .as(FlowModel.class)
              .orElseThrow(() -> new BadInputException(run + ": has no flows; train latent-flow"));
      SequencePlan plan = model.plan();
      Subjects subjects = new Subjects(saved, () -> ownData(saved, terminal));
      Subject subject = subjects.named(picture);
      FlowTest test = new FlowTest(model, subjects.dataset());
      int[] flows = test.match(terminal);
      Function<FlowRoute, List<Picture>> decoded =
          route ->
              Pictures.decode(
                  model,
                  route.from(subject.recipe().code(), model).stream()
                      .map(subject.recipe()::withCode)
                      .toList());
      List<List<Picture>> rows = new ArrayList<>();
      if (along.isEmpty()) {
        for (int t = 0; t < flows.length; t++) {
          rows.add(
              test.sequences()
                  .onwards(
                      subject.source(), Subjects.item(picture, subjects.dataset()).orElse(-1), t));
          rows.add(
              decoded.apply(
                  new FlowRoute(List.of(new FlowRoute.Leg(flows[t], plan.steps())), false)));
        }
      } else {
        rows.add(
            decoded.apply(
                new FlowRoute(
                    along.stream().map(text -> leg(text, plan, flows, terminal)).toList(),
                    together)));
      }
      output.write(file -> Film.write(file, rows, terminal));
    }
    return 0;
  }

  private static FlowRoute.Leg leg(String text, SequencePlan plan, int[] flows, Terminal terminal) {
    Map.Entry<String, String> given =
        assignments("--along", List.of(text)).entrySet().iterator().next();
    String name = Setting.choice("--along", "", plan.names(), "").parse(given.getKey());
    double steps = Setting.decimal("--along " + name, "", 0, -256, 256, "").parse(given.getValue());
    if (FlowRoute.isBeyond(steps, plan)) {
      terminal.warn(
          name
              + " was trained from 0 to "
              + plan.steps()
              + " steps, and "
              + Setting.text(steps)
              + " is beyond that");
    }
    return new FlowRoute.Leg(flows[plan.names().indexOf(name)], steps);
  }
}
