package dev.latentlens.app.wizard;

import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Exports;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;

/** What will be trained, under which name, and the command that does the same. */
final class SummaryPage extends Page {
  private final FlowPane facts = new FlowPane(4, 4);
  private final TextArea command = Parts.named("command", Parts.styled(new TextArea(), "command"));
  private final Label problem = Parts.wrapped(Parts.styled(new Label(), "problem"));

  private final SweepPane sweep;
  private final TitledPane fold;

  SummaryPage(WizardModel model, Exports exports) {
    super(model, 3, "Ready to train");
    sweep = new SweepPane(model, exports);
    fold = Parts.named("sweep", Parts.fold("", sweep));
    TextField name = Parts.named("run-name", new TextField());
    name.textProperty().bindBidirectional(model.name);
    first = name;
    name.setAccessibleText("Name of the run");
    command.setEditable(false);
    command.setWrapText(true);
    command.setPrefRowCount(3);
    Button copy = Parts.copier(command);
    body.getChildren()
        .addAll(
            new VBox(5, Parts.heading("Name"), name, problem),
            Parts.growing(Parts.scrolling(new VBox(4, facts, fold))),
            new VBox(
                5,
                Parts.row(8, Parts.heading("The same from a terminal"), Parts.spacer(), copy),
                command),
            Parts.wrapped(
                Parts.muted(
                    "Training runs in the background, after any run that is already in the queue. You can explore the model while it learns.")));
    Parts.onChange(
        this::update, model.name, model.sweep.typed, model.sweep.onSlurm, model.sweep.resources);
  }

  @Override
  void enter() {
    model.suggestName();
    sweep.offer();
    Dataset dataset = model.data.preview.get().orElseThrow().dataset();
    facts
        .getChildren()
        .setAll(
            Parts.fact(
                "Data",
                DataSpec.shortName(dataset.origin().spec().source())
                    + ", "
                    + Phrases.items(dataset)),
            Parts.fact("Method", model.method.get().title()));
    model.asked().stream()
        .filter(
            setting ->
                !model.text(setting).isEmpty()
                    && (!setting.advanced() || model.config().given().containsKey(setting.name())))
        .forEach(
            setting ->
                facts
                    .getChildren()
                    .add(Parts.fact(setting.label(), setting.tidy(model.text(setting)))));
    update();
  }

  private void update() {
    problem.setText(model.nameProblem().or(model.sweep::problem).orElse(""));
    fold.setText(
        model.sweep.isWanted() && model.sweep.problem().isEmpty()
            ? "A sweep of "
                + Phrases.count(model.sweep.count(), "run")
                + ", each scored when it ends"
            : "Make it a sweep: try several seeds or values");
    command.setText(model.command());
  }

  @Override
  boolean isComplete() {
    return model.nameProblem().isEmpty()
        && (model.data.preview.get().isEmpty() || model.sweep.problem().isEmpty());
  }
}
