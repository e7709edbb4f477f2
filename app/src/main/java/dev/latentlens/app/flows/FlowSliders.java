package dev.latentlens.app.flows;

import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.NumberField;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.sequence.SequencePlan;
import dev.latentlens.viz.slider.HistogramSlider;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Slider;
import javafx.scene.layout.VBox;

/** One slider a flow, counted in steps. It shows only for a model that has flows. */
public final class FlowSliders extends VBox {
  private static final double MOST_HEIGHT = 186;

  private final FlowControls controls;
  private final VBox rows = Parts.styled(new VBox(), "sliders");
  private final List<Runnable> refreshers = new ArrayList<>();
  private Optional<SequencePlan> shown = Optional.empty();
  private boolean refreshing;

  public FlowSliders(FlowControls controls) {
    this.controls = controls;
    setMinHeight(USE_PREF_SIZE);
    ScrollPane scroll = Parts.scrolling(rows);
    scroll.prefViewportHeightProperty().bind(Bindings.min(rows.heightProperty(), MOST_HEIGHT));
    scroll.setMinHeight(USE_PREF_SIZE);
    getChildren()
        .addAll(
            Parts.styled(
                Parts.row(
                    8,
                    Parts.heading("Flows"),
                    Parts.spacer(),
                    Parts.segments(
                        controls.together,
                        List.of(false, true),
                        together -> together ? "Together" : "Chained"),
                    Parts.named(
                        "plot-flow",
                        Parts.tool(
                            Icon.POINTS,
                            "Plot the dimension that this flow moves most",
                            controls::plot))),
                "section-head",
                "pages-head"),
            scroll);
    Parts.onChange(this::update, controls.known, controls.amounts, controls.current);
    update();
  }

  private void update() {
    Optional<SequencePlan> plan = controls.known.get().map(FlowControls.Known::plan);
    Parts.show(this, plan.isPresent());
    if (!plan.equals(shown)) {
      shown = plan;
      refreshers.clear();
      rows.getChildren()
          .setAll(
              plan.stream()
                  .flatMap(
                      known ->
                          IntStream.range(0, known.names().size()).mapToObj(t -> row(known, t)))
                  .toList());
    }
    refreshing = true;
    refreshers.forEach(Runnable::run);
    refreshing = false;
  }

  private Node row(SequencePlan plan, int transformation) {
    String name = plan.names().get(transformation);
    Label title = Parts.styled(new Label(), "heading");
    Label caveat =
        Parts.named("flow-caveat-" + transformation, Parts.styled(Parts.muted(""), "usage"));
    HistogramSlider track = Parts.named("flow-" + transformation, new HistogramSlider());
    // The bar over the track is the trained range, with half as much again on either side.
    track.show(-plan.steps() / 2.0, plan.steps() * 1.5, new int[] {0, 1, 1, 0});
    track.setMaxHeight(26);
    track.setMinHeight(26);
    track.histogram().setMouseTransparent(true);
    Slider slider = track.slider();
    slider.setBlockIncrement(1);
    slider.setAccessibleText("Steps along the flow " + name);
    slider
        .valueProperty()
        .addListener(
            (property, before, now) -> {
              if (!refreshing) {
                controls.set(transformation, now.doubleValue());
              }
            });
    NumberField number =
        new NumberField(
            4.0 * plan.steps(),
            amount -> controls.set(transformation, amount),
            slider::requestFocus);
    number.setAccessibleText("Value of the flow " + name);
    refreshers.add(
        () -> {
          double amount =
              transformation < controls.amounts.get().length
                  ? controls.amounts.get()[transformation]
                  : 0;
          boolean inferred =
              controls.known.get().filter(known -> known.flows().isInferred()).isPresent();
          boolean matched = controls.known.get().flatMap(FlowControls.Known::sequences).isPresent();
          title.setText(!inferred ? name : matched ? name + "?" : "flow " + (transformation + 1));
          slider.setValue(amount);
          number.show(amount);
          String warning = controls.caveat(transformation);
          caveat.setText(warning.isEmpty() ? "trained from 0 to " + plan.steps() : warning);
          caveat.pseudoClassStateChanged(PseudoClass.getPseudoClass("beyond"), !warning.isEmpty());
        });
    VBox names = Parts.styled(Parts.rigid(new VBox(title, caveat)), "flow-name");
    return Parts.styled(
        Parts.row(
            4,
            names,
            Parts.growing(track),
            number,
            Parts.tool(
                Icon.RESET,
                "Back to the start of this flow",
                () -> controls.set(transformation, 0))),
        "slider-row");
  }
}
