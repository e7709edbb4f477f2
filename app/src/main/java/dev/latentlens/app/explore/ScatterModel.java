package dev.latentlens.app.explore;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.analysis.Direction;
import dev.latentlens.analysis.Pca;
import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.RunEntry;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Space;
import dev.latentlens.data.Column;
import dev.latentlens.viz.scatter.Colouring;
import dev.latentlens.viz.scatter.PlotAxis;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;

/** Decides what the scatter shows, and turns moves in it into codes. */
public final class ScatterModel {
  private static final int MAX_COMPONENTS = 6;

  /** What the axes are chosen from at a click. */
  enum Basis {
    LATENT,
    PCA
  }

  /**
   * All that is drawn.
   *
   * @param directions for each axis, how it lies in the latent space; a column has none
   */
  record Plot(
      Space space,
      List<Axis> shown,
      List<PlotAxis> axes,
      List<Optional<Direction>> directions,
      Colouring colouring) {
    /** Returns where a code lies. On a column's axis that is the item's own value. */
    double[] place(float[] code, int item) {
      if (code.length != space.dimensions().size()) {
        return new double[0];
      }
      return IntStream.range(0, shown.size())
          .mapToDouble(
              i ->
                  directions
                      .get(i)
                      .map(direction -> direction.position(code))
                      .or(
                          () ->
                              column(space, shown.get(i))
                                  .filter(column -> item >= 0)
                                  .map(column -> column.value(item)))
                      .orElse(Double.NaN))
          .toArray();
    }
  }

  final ObjectProperty<Integer> dimensionCount = new SimpleObjectProperty<>(2);
  final ObjectProperty<Basis> basis = new SimpleObjectProperty<>(Basis.LATENT);
  final ObjectProperty<List<Axis>> axes = new SimpleObjectProperty<>(List.of());
  final ObjectProperty<Axis> colour = new SimpleObjectProperty<>(new Axis.None());
  final ObjectProperty<Optional<Plot>> plot = new SimpleObjectProperty<>(Optional.empty());

  private final RunSession session;
  private final Lane lane;
  private final IdentityHashMap<Space, Pca> fitted = new IdentityHashMap<>();
  private int step;
  private boolean chosen;
  private boolean arranging;

  public ScatterModel(RunSession session, Background background) {
    this.session = session;
    lane = background.lane("scatter");
    session
        .space()
        .addListener(
            (property, before, now) ->
                arrange(() -> now.ifPresent(space -> adopt(space, before.isEmpty()))));
    Parts.onChange(
        () ->
            arrange(
                () -> {
                  chosen = false;
                  session.space().get().ifPresent(space -> axes.set(defaultAxes(space)));
                }),
        basis);
    Parts.onChange(() -> arrange(() -> {}), dimensionCount, colour, session.notes());
  }

  /** Shows two things against each other in 2-D. */
  public void plotPair(Axis x, Axis y) {
    arrange(
        () -> {
          dimensionCount.set(2);
          put(0, x);
          put(1, y);
        });
  }

  /** Colours the points by a column, if the data has it. */
  public void colourBy(String column) {
    session
        .dataset()
        .get()
        .flatMap(data -> data.column(column))
        .ifPresent(found -> colour.set(new Axis.OfColumn(column)));
  }

  void choose(int position, Axis axis) {
    arrange(() -> put(position, axis));
  }

  private void put(int position, Axis axis) {
    List<Axis> next = new ArrayList<>(axes.get());
    next.set(position, axis);
    axes.set(next);
    chosen = true;
    basis.set(
        next.stream().limit(dimensionCount.get()).anyMatch(Axis.Component.class::isInstance)
            ? Basis.PCA
            : Basis.LATENT);
  }

  /** Lists what can be put on an axis. */
  List<Axis> choices() {
    List<Axis> choices = new ArrayList<>();
    session
        .dimensions()
        .get()
        .forEach(dimension -> choices.add(new Axis.Latent(dimension.index())));
    IntStream.range(0, Math.min(MAX_COMPONENTS, choices.size()))
        .forEach(index -> choices.add(new Axis.Component(index)));
    session
        .dataset()
        .get()
        .ifPresent(
            data ->
                data.columns().forEach(column -> choices.add(new Axis.OfColumn(column.name()))));
    return choices;
  }

  /** Moves the current code to a place in the 2-D plot, along the plot's directions only. */
  void moveMarker(double x, double y) {
    float[] code = session.focus().code().get();
    Plot shown = plot.get().orElse(null);
    if (shown == null || code.length == 0) {
      return;
    }
    double[] target = {x, y};
    for (int axis = 0; axis < target.length; axis++) {
      Optional<Direction> direction = shown.directions().get(axis);
      code = direction.isPresent() ? direction.get().move(code, target[axis]) : code;
    }
    session.focus().setCode(code);
  }

  /** Makes changes and draws once. The listeners that they set off in this class do nothing. */
  private void arrange(Runnable changes) {
    if (arranging) {
      return;
    }
    arranging = true;
    try {
      changes.run();
    } finally {
      arranging = false;
    }
    redraw();
  }

  private void adopt(Space space, boolean fresh) {
    if (fresh) {
      chosen = false;
      colour.set(space.telling());
    }
    // As a model learns, the axes stay put unless they were our choice and have fallen out of use.
    // Once it has stopped, they are the most used ones again.
    boolean faded =
        axes.get().stream()
            .limit(dimensionCount.get())
            .anyMatch(
                axis ->
                    !fresh
                        && axis instanceof Axis.Latent latent
                        && !space.dimensions().get(latent.dimension()).used());
    boolean settled =
        space.step() != step && !session.entry().get().map(RunEntry::isBusy).orElse(false);
    step = space.step();
    if (fresh || (!chosen && (faded || settled))) {
      axes.set(defaultAxes(space));
    }
  }

  private List<Axis> defaultAxes(Space space) {
    List<Dimension> ranked = Dimension.ranked(space.dimensions());
    return IntStream.range(0, 3)
        .map(i -> Math.min(i, ranked.size() - 1))
        .<Axis>mapToObj(
            i ->
                basis.get() == Basis.PCA
                    ? new Axis.Component(i)
                    : new Axis.Latent(ranked.get(i).index()))
        .toList();
  }

  private void redraw() {
    Space space = session.space().get().orElse(null);
    if (space == null) {
      lane.cancel();
      lane.always(fitted::clear);
      plot.set(Optional.empty());
      return;
    }
    List<Axis> shown = List.copyOf(axes.get().subList(0, dimensionCount.get()));
    Axis by = colour.get();
    List<String> titles = shown.stream().map(axis -> axis.title(session)).toList();
    lane.submit(job -> Optional.of(build(space, shown, by, titles)), plot::set);
  }

  private Plot build(Space space, List<Axis> shown, Axis by, List<String> titles) {
    List<PlotAxis> plotted = new ArrayList<>();
    for (Axis axis : shown) {
      String share =
          axis instanceof Axis.Component component
              ? String.format(
                  Locale.ROOT,
                  " (%.0f%% of variance)",
                  100 * pca(space).explained()[component.index()])
              : "";
      plotted.add(
          PlotAxis.of(
              titles.get(plotted.size()) + share, values(space, axis), classes(space, axis)));
    }
    Colouring colouring =
        by instanceof Axis.None
            ? Colouring.plain(space.count())
            : Colouring.of(values(space, by), classes(space, by));
    return new Plot(
        space,
        shown,
        plotted,
        shown.stream().map(axis -> direction(space, axis)).toList(),
        colouring);
  }

  private float[] values(Space space, Axis axis) {
    if (axis instanceof Axis.Latent latent) {
      return space.codes().values().column(latent.dimension());
    }
    return direction(space, axis)
        .map(direction -> direction.positions(space.codes().values()))
        .orElseGet(() -> column(space, axis).orElseThrow().values(space.codes().items()));
  }

  private static List<String> classes(Space space, Axis axis) {
    return column(space, axis).map(Column::levels).orElse(List.of());
  }

  private static Optional<Column> column(Space space, Axis axis) {
    return axis instanceof Axis.OfColumn column
        ? space.dataset().column(column.name())
        : Optional.empty();
  }

  private Optional<Direction> direction(Space space, Axis axis) {
    if (axis instanceof Axis.Latent latent) {
      return Optional.of(Direction.along(latent.dimension(), space.dimensions().size()));
    }
    return axis instanceof Axis.Component component
        ? Optional.of(pca(space).components().get(component.index()))
        : Optional.empty();
  }

  /** Fits once a space. Only the lane's thread comes here. */
  private Pca pca(Space space) {
    if (!fitted.containsKey(space)) {
      fitted.clear();
    }
    return fitted.computeIfAbsent(space, unused -> Pca.fit(space.codes().values()));
  }
}
