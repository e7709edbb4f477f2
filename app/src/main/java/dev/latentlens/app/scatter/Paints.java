package dev.latentlens.app.scatter;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Space;
import dev.latentlens.selection.Filters;
import dev.latentlens.viz.scatter.Colouring;
import dev.latentlens.viz.style.Merge;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;

/** The colours of a run's points, under the chosen key and the selection. */
public final class Paints {
  /** The colours for the rows of a space. {@code key} is what they would be with no selection. */
  public record Painted(Space space, Colouring key, int[] colours) {}

  final ObjectProperty<Axis> colour = new SimpleObjectProperty<>(new Axis.None());

  private final RunSession session;
  private final Readings readings;
  private final Lane lane;
  private final ObjectProperty<Optional<Painted>> painted =
      new SimpleObjectProperty<>(Optional.empty());
  private boolean started;
  private List<?> keyOf = List.of();

  Paints(RunSession session, Readings readings, Background background) {
    this.session = session;
    this.readings = readings;
    lane = background.lane("colours");

    Parts.onChange(() -> prepare(session, colour.get()), colour);
    Parts.onChange(
        this::paint,
        session.space(),
        colour,
        session.errors().column(),
        session.selection().items(),
        session.selection().hidesRest());
    paint();
  }

  /** Starts whatever has to be measured before an axis can be shown. */
  static void prepare(RunSession session, Axis axis) {
    if (axis instanceof Axis.OfColumn column) {
      session.errors().need(column.name());
    }
  }

  public ReadOnlyObjectProperty<Optional<Painted>> painted() {
    return painted;
  }

  public void colourBy(Axis axis) {
    colour.set(axis);
  }

  private Optional<Readings.Source> source() {
    return session
        .space()
        .get()
        .flatMap(
            space ->
                session
                    .timeline()
                    .present()
                    .map(present -> new Readings.Source(space, present, session.columns())));
  }

  /** Selects the items whose colour stands for a value in a range. */
  void brush(double low, double high, Merge merge) {
    Axis axis = colour.get();
    Filters filters = session.filters().orElseThrow();
    Readings.Source source = source().orElseThrow();
    session
        .selection()
        .choose(
            () ->
                source
                    .column(axis)
                    .map(column -> filters.between(column, low, high))
                    .orElseGet(() -> filters.between(readings.values(source, axis), low, high)),
            merge);
  }

  private void paint() {
    Readings.Source source = source().orElse(null);
    if (source == null) {
      lane.cancel();
      started = false;
      keyOf = List.of();
      painted.set(Optional.empty());
      return;
    }
    Space space = source.space();
    if (!started) {
      started = true;
      colour.set(space.telling());
    }
    Axis axis = colour.get();
    List<?> request = List.of(space, axis, source.column(axis));
    Optional<Colouring> known =
        painted.get().filter(unused -> request.equals(keyOf)).map(Painted::key);
    BitSet selected = session.selection().items().get();
    boolean hide = session.selection().hidesRest().get();
    lane.submit(
        job -> {
          Colouring key =
              known.orElseGet(
                  () ->
                      axis instanceof Axis.None
                          ? Colouring.plain(space.count())
                          : Colouring.of(readings.values(source, axis), source.classes(axis)));
          return new Painted(
              space,
              key,
              selected.isEmpty()
                  ? key.colours()
                  : key.highlighting(space.codes().rowsOf(selected), hide));
        },
        done -> {
          keyOf = request;
          painted.set(Optional.of(done));
        });
  }
}
