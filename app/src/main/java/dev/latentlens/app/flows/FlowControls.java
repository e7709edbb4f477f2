package dev.latentlens.app.flows;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.scatter.ScatterModel;
import dev.latentlens.app.scatter.Sketch;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.edit.FlowRoute;
import dev.latentlens.model.FlowModel;
import dev.latentlens.model.Flows;
import dev.latentlens.run.SavedModel;
import dev.latentlens.scoring.FlowTest;
import dev.latentlens.sequence.SequencePlan;
import dev.latentlens.sequence.Sequences;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import dev.latentlens.tensor.Engine;
import dev.latentlens.viz.scatter.Stroke;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/**
 * How far along each flow the current code has been taken. Flows go by the transformation that they
 * were matched to.
 */
public final class FlowControls {
  private static final int ARROWS = 40;

  /** The open model's flows, with the true sequences if the data is there. */
  record Known(SavedModel saved, Flows flows, int[] flowOf, Optional<Sequences> sequences) {
    SequencePlan plan() {
      return flows.plan();
    }
  }

  private record Moved(float[] code, List<Sketch> sketches) {}

  final RunSession session;
  final ObjectProperty<Optional<Known>> known = new SimpleObjectProperty<>(Optional.empty());
  final ObjectProperty<double[]> amounts = new SimpleObjectProperty<>(new double[0]);
  final ObjectProperty<Boolean> together = new SimpleObjectProperty<>(false);

  /** The transformation that was last moved, whose arrows and sequence are shown. */
  final ObjectProperty<Integer> current = new SimpleObjectProperty<>(0);

  /** The code that the flows start from. */
  final ObjectProperty<float[]> start = new SimpleObjectProperty<>(new float[0]);

  private final ScatterModel scatter;
  private final Lane moving;
  private Optional<Focus.Item> item = Optional.empty();
  private boolean applying;

  public FlowControls(RunSession session, ScatterModel scatter, Background background) {
    this.session = session;
    this.scatter = scatter;
    moving = background.lane("flows");
    Lane matching = background.lane("flow matching");
    Parts.onChange(
        () -> {
          SavedModel saved = session.model().get().orElse(null);
          FlowModel model = session.modelAs(FlowModel.class).orElse(null);
          Optional<Dataset> dataset = session.dataset().get();
          if (saved == null || model == null) {
            matching.cancel();
            known.set(Optional.empty());
          } else {
            matching.submit(job -> Optional.of(match(saved, model, dataset, job)), known::set);
          }
        },
        session.model(),
        session.dataset());
    Parts.onChange(
        () -> {
          int count = known.get().map(found -> found.plan().names().size()).orElse(0);
          if (amounts.get().length != count) {
            current.set(0);
            amounts.set(new double[count]);
          }
        },
        known);
    Parts.onChange(this::follow, session.focus().code());
    Parts.onChange(this::move, known, amounts, together, current, start, session.space());
  }

  private static Known match(
      SavedModel saved, FlowModel model, Optional<Dataset> dataset, Progress progress) {
    Engine.useThreads(1);
    Optional<FlowTest> test = dataset.map(data -> new FlowTest(model, data));
    return new Known(
        saved,
        model,
        test.map(found -> found.match(progress))
            .orElseGet(() -> IntStream.range(0, model.plan().names().size()).toArray()),
        test.map(FlowTest::sequences));
  }

  /** Tells whether the open model has flows. */
  public ObservableValue<Boolean> available() {
    return known.map(Optional::isPresent);
  }

  /**
   * A code that was changed elsewhere is the new start. An item encoded again by a newer checkpoint
   * keeps its amounts.
   */
  private void follow() {
    Optional<Focus.Item> before = item;
    item = session.focus().item().get();
    if (applying) {
      return;
    }
    boolean relearned =
        !item.equals(before)
            && before
                .filter(
                    old ->
                        Arrays.equals(old.code(), start.get())
                            && old.index() != Focus.OUTSIDE
                            && item.filter(now -> now.index() == old.index()).isPresent())
                .isPresent();
    if (relearned && isMoved() && session.focus().edited().get()) {
      start.set(item.orElseThrow().code());
    } else {
      moving.cancel();
      applying = true;
      amounts.set(new double[amounts.get().length]);
      applying = false;
      start.set(session.focus().code().get());
    }
  }

  private boolean isMoved() {
    return Arrays.stream(amounts.get()).anyMatch(amount -> amount != 0);
  }

  void set(int transformation, double amount) {
    double[] next = amounts.get().clone();
    next[transformation] = amount;
    current.set(transformation);
    amounts.set(next);
  }

  /**
   * Says why a flow's result is a guess, or returns an empty string if training has seen its like.
   */
  String caveat(int transformation) {
    Known found = known.get().orElse(null);
    double amount = transformation < amounts.get().length ? amounts.get()[transformation] : 0;
    if (found == null || amount == 0) {
      return "";
    } else if (FlowRoute.isBeyond(amount, found.plan())) {
      return "beyond the trained range";
    }
    return found
            .sequences
            .filter(sequences -> !sequences.startsAt(session.focus().wantedIndex(), transformation))
            .isPresent()
        ? "trained only from the lowest value"
        : "";
  }

  /**
   * Puts on the scatter's axes the dimension that the current flow moves most, and the most used
   * other one.
   */
  void plot() {
    Known found = known.get().orElseThrow();
    float[] from = start.get();
    if (from.length > 1) {
      List<float[]> path = alone(found, current.get()).from(from, found.flows);
      int[] moved =
          IntStream.range(0, from.length)
              .boxed()
              .sorted(
                  Comparator.comparingDouble(
                      d -> -Math.abs(path.get(path.size() - 1)[d] - from[d])))
              .mapToInt(d -> d)
              .toArray();
      scatter.plotPair(
          new Axis.Latent(moved[0]),
          new Axis.Latent(
              session.dimensions().get().stream()
                  .mapToInt(Dimension::index)
                  .filter(d -> d != moved[0])
                  .findFirst()
                  .orElse(moved[1])));
    }
  }

  static FlowRoute alone(Known found, int transformation) {
    return new FlowRoute(
        List.of(new FlowRoute.Leg(found.flowOf[transformation], found.plan().steps())), false);
  }

  private void move() {
    Known found = known.get().orElse(null);
    float[] from = start.get();
    if (found == null
        || from.length != found.saved.model().latents()
        || amounts.get().length != found.flowOf.length) {
      moving.cancel();
      scatter.sketch("flows", List.of());
      return;
    } else if (applying) {
      return;
    }
    double[] steps = amounts.get();
    FlowRoute route =
        new FlowRoute(
            IntStream.range(0, steps.length)
                .mapToObj(t -> new FlowRoute.Leg(found.flowOf[t], steps[t]))
                .toList(),
            together.get());
    int shown = current.get();
    Optional<Matrix> others =
        session
            .space()
            .get()
            .map(space -> space.codes().values())
            .map(codes -> codes.select(Seeds.sample(codes.rows(), ARROWS)));
    moving.follow(
        job -> {
          Engine.useThreads(1);
          List<float[]> path = route.from(from, found.flows);
          int trained = route.trainedSteps(found.plan());
          List<Sketch> sketches =
              new ArrayList<>(
                  others.map(codes -> arrows(found, shown, steps[shown], codes)).orElse(List.of()));
          sketches.add(
              new Sketch(
                  Stroke.Kind.CURVE,
                  path.size() > 1
                      ? path.subList(0, trained + 1)
                      : alone(found, shown).from(from, found.flows)));
          sketches.add(new Sketch(Stroke.Kind.BEYOND, path.subList(trained, path.size())));
          return new Moved(path.get(path.size() - 1), sketches);
        },
        moved -> {
          scatter.sketch("flows", moved.sketches);
          applying = true;
          session.focus().setCode(moved.code);
          applying = false;
        });
  }

  /** Takes other items as far along a flow, and returns the next step of each. */
  private static List<Sketch> arrows(Known found, int transformation, double amount, Matrix codes) {
    int flow = found.flowOf[transformation];
    int time = (int) Math.max(1, Math.min(found.plan().steps(), amount + 1));
    Matrix from = found.flows.after(codes, flow, time - 1);
    Matrix to = found.flows.stepped(from, flow, time);
    List<Sketch> arrows = new ArrayList<>();
    for (int row = 0; row < codes.rows(); row++) {
      arrows.add(new Sketch(Stroke.Kind.ARROW, List.of(from.row(row), to.row(row))));
    }
    return arrows;
  }
}
