package dev.latentlens.app.explore;

import dev.latentlens.analysis.Distributions;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.scatter.ScatterModel;
import dev.latentlens.app.scatter.Sketch;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.TrueFactors;
import dev.latentlens.model.Encoder;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Engine;
import dev.latentlens.viz.scatter.Stroke;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;

/**
 * Sliders for the true factors of a generated dataset. Moving one draws the scene again, and
 * encodes that.
 */
final class FactorPane extends VBox {
  private static final int SWEEP = 17;

  private final RunSession session;
  private final ScatterModel scatter;
  private final Lane drawing;
  private final Lane sweeping;
  private final FlowPane grid =
      Parts.named("true-factors", Parts.styled(new FlowPane(18, 2), "tiles"));
  private final List<Runnable> refreshers = new ArrayList<>();
  private Optional<TrueFactors> factors = Optional.empty();
  private double[] values = new double[0];
  private int item = Focus.OUTSIDE;
  private int swept = -1;
  private boolean refreshing;

  FactorPane(Library library, ScatterModel scatter, ObservableValue<Boolean> showing) {
    session = library.session();
    this.scatter = scatter;
    drawing = library.background().lane("scene");
    sweeping = library.background().lane("factor sweep");
    Button back =
        Parts.styled(Parts.button("Back to the item", () -> session.focus().select(item)), "small");
    back.disableProperty()
        .bind(
            session
                .focus()
                .item()
                .map(
                    now ->
                        item == Focus.OUTSIDE
                            || now.filter(shown -> shown.index() == item).isPresent()));
    getChildren()
        .addAll(
            Parts.styled(
                Parts.row(
                    10,
                    Parts.muted(
                        "Move a factor: the scene is drawn again, and the plot shows where its code goes."),
                    Parts.spacer(),
                    back),
                "section-head"),
            Parts.growing(Parts.scrolling(grid)));
    Parts.watch(session.dataset(), dataset -> offer(dataset.flatMap(Dataset::trueFactors)));
    Parts.watch(
        session.focus().item(),
        now ->
            now.map(Focus.Item::index)
                .filter(index -> index != Focus.OUTSIDE)
                .ifPresent(this::take));
    Parts.onChange(this::forgetSweep, showing, session.model());
  }

  private void offer(Optional<TrueFactors> next) {
    drawing.cancel();
    factors = next;
    item = Focus.OUTSIDE;
    refreshers.clear();
    List<TrueFactors.Dial> dials = next.map(TrueFactors::dials).orElse(List.of());
    grid.getChildren()
        .setAll(
            IntStream.range(0, dials.size())
                .mapToObj(index -> row(dials.get(index), index))
                .toList());
  }

  private void take(int index) {
    factors.ifPresent(
        known -> {
          drawing.cancel();
          forgetSweep();
          item = index;
          values = known.valuesOf().apply(index);
          refresh();
        });
  }

  private void refresh() {
    refreshing = true;
    refreshers.forEach(Runnable::run);
    refreshing = false;
  }

  private Node row(TrueFactors.Dial dial, int index) {
    Label name = new Label(dial.name());
    name.setPrefWidth(108);
    Slider slider =
        Parts.named("factor-" + dial.name(), new Slider(dial.from(), dial.to(), dial.from()));
    slider.setAccessibleText(dial.name());
    slider.setPrefWidth(140);
    slider.setBlockIncrement(dial.labels().isEmpty() ? (dial.to() - dial.from()) / 20 : 1);
    Label value = Parts.muted("");
    value.setPrefWidth(58);
    slider
        .valueProperty()
        .addListener(
            (property, before, now) -> {
              if (!refreshing
                  && item != Focus.OUTSIDE
                  && dial.nearest(now.doubleValue()) != values[index]) {
                move(index, dial.nearest(now.doubleValue()));
              }
            });
    refreshers.add(
        () -> {
          if (!slider.isValueChanging()) {
            slider.setValue(values[index]);
          }
          value.setText(
              dial.labels().isEmpty()
                  ? String.format(Locale.ROOT, "%.2f", values[index])
                  : dial.labels().get((int) values[index]));
        });
    return Parts.styled(Parts.row(6, name, slider, value), "time-bar", "factor-row");
  }

  private void move(int dial, double value) {
    TrueFactors known = factors.orElseThrow();
    double[] next = values.clone();
    next[dial] = value;
    values = next;
    refresh();
    int base = item;
    drawing.follow(
        job -> known.draw(base, next),
        picture -> session.focus().look("item " + base + ", drawn again", picture));
    Encoder encoder =
        session.modelAs(Encoder.class).filter(found -> !found.searches()).orElse(null);
    if (dial != swept && encoder != null) {
      swept = dial;
      sweeping.submit(
          job -> sweep(known, base, next, dial, encoder, job),
          codes -> scatter.sketch("factor", List.of(new Sketch(Stroke.Kind.CURVE, codes))));
    }
  }

  /** Returns the codes over one factor's whole range. */
  private static List<float[]> sweep(
      TrueFactors known, int item, double[] values, int index, Encoder encoder, Progress progress) {
    Engine.useThreads(1);
    TrueFactors.Dial dial = known.dials().get(index);
    return Arrays.stream(Distributions.spaced(dial.from(), dial.to(), SWEEP))
        .map(dial::nearest)
        .distinct()
        .mapToObj(
            value -> {
              progress.report("Drawing", 0, 0);
              double[] changed = values.clone();
              changed[index] = value;
              return encoder.encode(known.draw(item, changed).pixels()).codes().row(0);
            })
        .toList();
  }

  private void forgetSweep() {
    sweeping.cancel();
    swept = -1;
    scatter.sketch("factor", List.of());
  }
}
