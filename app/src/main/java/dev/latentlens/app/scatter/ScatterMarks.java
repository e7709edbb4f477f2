package dev.latentlens.app.scatter;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Focus;
import dev.latentlens.model.Recipe;
import dev.latentlens.viz.scatter.Stroke;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/**
 * Places the current code, its item and the lines through codes in a scatter, and turns a moved
 * marker into a code.
 */
final class ScatterMarks {
  /** Where those lie. */
  record Placed(double[] marker, double[] item, List<Stroke> strokes) {
    static final Placed NONE = new Placed(new double[0], new double[0], List.of());
  }

  final ObjectProperty<Placed> placed = new SimpleObjectProperty<>(Placed.NONE);
  final ObjectProperty<List<Recipe>> path = new SimpleObjectProperty<>(List.of());

  private final ObjectProperty<Map<String, List<Sketch>>> sketches =
      new SimpleObjectProperty<>(Map.of());
  private final Focus focus;
  private final ObservableValue<Optional<Frame>> frame;
  private final Lane placing;
  private final Lane moving;

  ScatterMarks(Focus focus, ObservableValue<Optional<Frame>> frame, Background background) {
    this.focus = focus;
    this.frame = frame;
    placing = background.lane("marks");
    moving = background.lane("marker");
    Parts.onChange(this::placeMarks, frame, path, sketches, focus.code(), focus.item());
  }

  void sketch(String owner, List<Sketch> lines) {
    Map<String, List<Sketch>> next = new TreeMap<>(sketches.get());
    next.put(owner, lines);
    sketches.set(next);
  }

  /** Moves the current code to a place in the 2-D plot. */
  void moveMarker(double x, double y) {
    float[] code = focus.code().get();
    frame
        .getValue()
        .filter(shown -> fits(code, shown))
        .ifPresent(
            shown -> moving.follow(job -> shown.placement().move(code, x, y), focus::setCode));
  }

  private static boolean fits(float[] code, Frame shown) {
    return code.length == shown.space().dimensions().size();
  }

  private void placeMarks() {
    Frame shown = frame.getValue().orElse(null);
    float[] code = focus.code().get();
    if (shown == null || !fits(code, shown)) {
      placing.cancel();
      placed.set(Placed.NONE);
      return;
    }
    Optional<Focus.Item> item = focus.item().get();
    int index = item.map(Focus.Item::index).orElse(Focus.OUTSIDE);
    List<Sketch> lines =
        Stream.concat(
                Stream.of(
                    new Sketch(Stroke.Kind.PATH, path.get().stream().map(Recipe::code).toList())),
                sketches.get().values().stream().flatMap(List::stream))
            .filter(line -> line.codes().stream().allMatch(stop -> fits(stop, shown)))
            .toList();
    Supplier<Placed> placement =
        () -> {
          double[] marker = shown.placement().place(code, index);
          return new Placed(
              marker,
              item.map(
                      own ->
                          Arrays.equals(own.code(), code)
                              ? marker
                              : shown.placement().place(own.code(), index))
                  .orElse(new double[0]),
              lines.stream()
                  .map(
                      line ->
                          new Stroke(
                              line.kind(),
                              line.codes().stream()
                                  .map(stop -> shown.placement().place(stop, Focus.OUTSIDE))
                                  .toList()))
                  .toList());
        };
    if (shown.placement() instanceof Frame.Linear) {
      placing.cancel();
      placed.set(placement.get());
    } else {
      placing.follow(job -> placement.get(), placed::set);
    }
  }
}
