package dev.latentlens.app.flows;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Choice;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.model.Recipe;
import dev.latentlens.viz.picture.PictureGrid;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/**
 * The true sequence of the current picture under one transformation, above the one that its flow
 * decodes.
 */
public final class SequencePane extends VBox {
  public SequencePane(
      FlowControls controls, Background background, ObservableValue<Boolean> showing) {
    RunSession session = controls.session;
    Lane lane = background.lane("sequence");
    PictureGrid pictures = Parts.named("sequence", new PictureGrid(72));
    pictures.setOnPick((row, step) -> controls.set(controls.current.get(), step));
    Choice choice =
        Parts.named(
            "sequence-flow",
            new Choice(
                "Flow",
                name ->
                    controls.current.set(
                        controls.known.get().orElseThrow().plan().names().indexOf(name))));
    Label hint = Parts.muted("");
    getChildren()
        .addAll(
            Parts.styled(Parts.row(10, choice, hint), "section-head"),
            Parts.growing(Parts.scrolling(Parts.styled(new VBox(pictures), "tiles"))));
    Parts.onChange(
        () -> {
          FlowControls.Known known = controls.known.get().orElse(null);
          float[] start = controls.start.get();
          int transformation = controls.current.get();
          if (known == null
              || !showing.getValue()
              || start.length != known.saved().model().latents()
              || transformation >= known.flowOf().length) {
            lane.cancel();
            pictures.show(List.of());
            return;
          }
          choice.offer(known.plan().names(), known.plan().names().get(transformation));
          Optional<Focus.Item> item = session.focus().item().get();
          boolean trained =
              item.flatMap(
                      shown ->
                          known
                              .sequences()
                              .map(sequences -> sequences.startsAt(shown.index(), transformation)))
                  .orElse(true);
          hint.setText(
              trained
                  ? "Click a picture to go to that step."
                  : "This flow was trained only from the factor's lowest value, and this item's is higher.");
          lane.submit(
              job ->
                  Stream.of(
                          item.flatMap(
                                  shown ->
                                      known
                                          .sequences()
                                          .map(
                                              sequences ->
                                                  sequences.onwards(
                                                      shown.source(),
                                                      shown.index(),
                                                      transformation)))
                              .orElse(List.of()),
                          Pictures.decode(
                              known.saved().model(),
                              FlowControls.alone(known, transformation)
                                  .from(start, known.flows())
                                  .stream()
                                  .map(Recipe.NONE::withCode)
                                  .toList()))
                      .map(Pictures::pixels)
                      .toList(),
              rows -> pictures.show(rows, List.of("True", "Decoded")));
        },
        showing,
        controls.known,
        controls.start,
        controls.current);
  }
}
