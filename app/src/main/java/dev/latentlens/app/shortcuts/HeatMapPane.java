package dev.latentlens.app.shortcuts;

import dev.latentlens.app.controls.ActivityBar;
import dev.latentlens.app.controls.Choice;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.text.Findings;
import dev.latentlens.shortcuts.HeatMaps;
import dev.latentlens.viz.picture.PictureGrid;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** Where a plain CNN looks for each class, with the button that trains one. */
final class HeatMapPane extends StackPane {
  private final ShortcutsModel model;
  private final Choice chosen = Parts.named("heat-class", new Choice("Class", this::show));
  private final PictureGrid grid = Parts.named("heat-maps", new PictureGrid(96));

  HeatMapPane(ShortcutsModel model) {
    this.model = model;
    Label summary = Parts.named("cnn-accuracy", Parts.wrapped(new Label()));
    Button train =
        Parts.named(
            "train-cnn",
            Parts.styled(Parts.button("Train the CNN", () -> model.compare(true)), "accent"));
    Parts.watch(
        model.comparing.activity(), activity -> Parts.show(train, activity.text().isEmpty()));
    Placeholder none =
        new Placeholder(
            train, new ActivityBar(model.comparing.activity(), model.comparing::cancel));
    getChildren()
        .addAll(
            new VBox(
                8,
                summary,
                Parts.row(8, Parts.heading("Class"), chosen),
                Parts.growing(Parts.scrolling(grid))),
            none);
    Runnable update =
        () -> {
          Optional<HeatMaps> maps = model.heatMaps.get();
          String problem = model.cnnProblem.get();
          none.say(
              maps.isPresent() ? "" : "Compare with a plain classifier",
              problem.isEmpty()
                  ? "A small CNN learns the label, and heat maps show where it looks. They can reveal a shortcut that has a place, such as a watermark, but hardly a colour. It trains in the background."
                  : problem);
          maps.ifPresent(
              shown -> {
                List<String> classes = List.copyOf(shown.byClass().keySet());
                summary.setText(Findings.of(shown));
                chosen.offer(classes, classes.get(0));
                show(classes.get(0));
              });
        };
    Parts.onChange(update, model.heatMaps, model.cnnProblem);
    update.run();
  }

  private void show(String name) {
    List<HeatMaps.Feature> features =
        model.heatMaps.get().map(maps -> maps.byClass().get(name)).orElse(List.of());
    grid.show(
        features.stream().map(Overlay::row).map(Pictures::pixels).toList(),
        features.stream().map(Overlay::title).toList());
    grid.setOnPick(
        (row, column) -> {
          List<HeatMaps.Example> examples = features.get(row).examples();
          model.session.focus().select(examples.get(column % examples.size()).item());
        });
  }
}
