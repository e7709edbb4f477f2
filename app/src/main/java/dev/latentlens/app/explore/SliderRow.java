package dev.latentlens.app.explore;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.NumberField;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.viz.picture.PictureView;
import dev.latentlens.viz.picture.Pixels;
import dev.latentlens.viz.slider.HistogramSlider;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.animation.AnimationTimer;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** One dimension: its name, a slider over its histogram, its value, play and reset. */
final class SliderRow extends HBox {
  private static final double SECONDS_PER_SWEEP = 4;
  private static final double LARGEST_VALUE = 1e6;
  private static final double END_SIDE = 36;

  /** A real item at one end of the slider. */
  record End(int item, Pixels picture) {}

  private final RunSession session;
  private final int index;
  private final TextField name = Parts.styled(new TextField(), "dimension-name");
  private final Label usage = Parts.styled(Parts.muted(""), "usage");
  private final HistogramSlider slider = new HistogramSlider();
  private final NumberField number =
      new NumberField(LARGEST_VALUE, this::move, slider.slider()::requestFocus);
  private final Button play = Parts.tool(Icon.PLAY, "Play or pause", this::togglePlaying);
  private final AnimationTimer player =
      new AnimationTimer() {
        @Override
        public void handle(long now) {
          sweep();
        }
      };
  private final List<PictureView> ends =
      List.of(new PictureView(END_SIDE), new PictureView(END_SIDE));
  private Dimension dimension;
  private String shownName = "";
  private boolean playing;
  private boolean showing;

  private double phaseAtZero;

  SliderRow(RunSession session, Dimension dimension) {
    super(4);
    this.session = session;
    this.dimension = dimension;
    index = dimension.index();
    setId("dimension-" + index);
    getStyleClass().add("slider-row");
    setAlignment(Pos.CENTER_LEFT);

    name.setAccessibleText("Name of dimension " + index);
    Parts.onCommit(
        name,
        () -> {
          if (!name.getText().equals(shownName) && getScene() != null) {
            session.notebook().rename(index, name.getText());
          }
          showName();
        },
        this::showName,
        slider.slider()::requestFocus);
    slider
        .slider()
        .valueProperty()
        .addListener(
            (property, before, now) -> {
              if (!showing) {
                move(now.doubleValue());
              }
            });
    slider
        .histogram()
        .setOnBrush((low, high, merge) -> session.selection().brush(index, low, high, merge));
    Button reset =
        Parts.styled(
            Parts.tool(
                Icon.RESET,
                "Back to the item's value",
                () -> {
                  stop();
                  session.focus().reset(index);
                }),
            "reset");
    getChildren()
        .addAll(
            Parts.rigid(new VBox(name, usage)),
            ends.get(0),
            Parts.growing(slider),
            ends.get(1),
            number,
            Parts.styled(play, "play"),
            reset);
    ends.forEach(view -> Parts.show(Parts.styled(view, "slider-end"), false));
  }

  /** Shows the items at its low and its high end. A click on one selects it. */
  void showEnds(List<End> items) {
    pseudoClassStateChanged(PseudoClass.getPseudoClass("pictured"), true);
    Parts.show(number, false);
    for (int i = 0; i < ends.size(); i++) {
      End end = items.get(i);
      Parts.show(ends.get(i), true);
      ends.get(i).show(end.picture);
      ends.get(i).setAccessibleText("A picture at the " + (i == 0 ? "low" : "high") + " end");
      ends.get(i).setOnMouseClicked(event -> session.focus().select(end.item));
    }
  }

  private void showName() {
    Optional<String> suggestion = session.notebook().suggestionFor(index);
    shownName = suggestion.map(factor -> factor + "?").orElse(session.notebook().nameOf(index));
    name.setText(shownName);
    name.pseudoClassStateChanged(PseudoClass.getPseudoClass("suggested"), suggestion.isPresent());
    Parts.tip(
        name,
        "Dimension z"
            + index
            + suggestion
                .map(
                    factor ->
                        " seems to follow "
                            + factor
                            + ". Click and take the ? away to keep that name.")
                .orElse(". Click to rename it."));
  }

  private void move(double value) {
    stop();
    session.focus().set(index, value);
  }

  void show(Dimension next, boolean nats) {
    dimension = next;
    if (!name.isFocused()) {
      showName();
    }
    slider.slider().setAccessibleText(session.notebook().nameOf(index));
    number.setAccessibleText("Value of " + session.notebook().nameOf(index));
    usage.setText(
        Double.isNaN(next.usage())
            ? ""
            : nats
                ? String.format(Locale.ROOT, "z%d · KL %.2f nats", index, next.usage())
                : String.format(Locale.ROOT, "z%d · %.0f%% variance", index, 100 * next.usage()));
    showing = true;
    slider.show(next.from(), next.to(), next.histogram());
    showing = false;
    showValue(session.focus().code().get());
  }

  void highlight(int[] counts) {
    slider.histogram().highlight(counts);
  }

  void showValue(float[] code) {
    if (index < code.length) {
      showing = true;
      slider.slider().setValue(code[index]);
      number.show(code[index]);
      showing = false;
    }
  }

  boolean isInUse() {
    return name.isFocused() || number.isBeingTyped() || slider.slider().isValueChanging();
  }

  private void togglePlaying() {
    if (playing) {
      stop();
      return;
    }
    double position =
        (2 * slider.slider().getValue() - dimension.low() - dimension.high())
            / Math.max(1e-9, dimension.high() - dimension.low());
    phaseAtZero = Math.asin(Math.max(-1, Math.min(1, position))) - phaseNow();
    playing = true;
    play.setGraphic(Icon.PAUSE.node());
    player.start();
  }

  private static double phaseNow() {
    return 2 * Math.PI * System.nanoTime() / 1e9 / SECONDS_PER_SWEEP;
  }

  private void sweep() {
    session
        .focus()
        .set(
            index,
            dimension.low()
                + (dimension.high() - dimension.low())
                    * (1 + Math.sin(phaseAtZero + phaseNow()))
                    / 2);
  }

  void stop() {
    if (playing) {
      playing = false;
      player.stop();
      play.setGraphic(Icon.PLAY.node());
    }
  }
}
