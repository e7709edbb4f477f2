package dev.latentlens.app.scatter;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.RunEntry;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Space;
import dev.latentlens.data.Column;
import dev.latentlens.data.Recording;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.model.Recipe;
import dev.latentlens.projection.MapKind;
import dev.latentlens.run.SavedModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;

/** Decides where the scatter's points lie. */
public final class ScatterModel {
  private static final int MAX_COMPONENTS = 6;

  /**
   * Stands for the step of a run that is training. Its last checkpoint comes before its end does.
   */
  private static final int MOVING = -1;

  /** What the axes are chosen from at a click. */
  public enum Basis {
    LATENT,
    PCA,
    UMAP,
    TSNE;

    Optional<MapKind> map() {
      return this == UMAP
          ? Optional.of(MapKind.UMAP)
          : this == TSNE ? Optional.of(MapKind.TSNE) : Optional.empty();
    }

    String title() {
      return map().map(MapKind::title).orElse(this == PCA ? "PCA" : "Latent");
    }
  }

  final RunSession session;
  final ObjectProperty<Integer> dimensionCount = new SimpleObjectProperty<>(2);
  final ObjectProperty<Basis> basis = new SimpleObjectProperty<>(Basis.LATENT);
  final ObjectProperty<List<Axis>> axes = new SimpleObjectProperty<>(List.of());
  final ObjectProperty<Optional<Frame>> frame = new SimpleObjectProperty<>(Optional.empty());
  final ScatterMarks marks;
  final Lane lane;

  /** Whether it starts on a robot's true state, and not on the codes. */
  final boolean ofTruth;

  private final Readings readings = new Readings();
  private final Paints paints;

  private final MapFrames maps;

  private Optional<Space> adopted = Optional.empty();
  private List<?> asked = List.of();
  private int seed;
  private int step;
  private boolean chosen;
  private boolean arranging;

  public ScatterModel(RunSession session, Background background) {
    this(session, background, Optional.empty());
  }

  /** Returns a plot of a robot's true states, in the colours of this one. */
  public ScatterModel trueStates(Background background) {
    return new ScatterModel(session, background, Optional.of(paints));
  }

  private ScatterModel(RunSession session, Background background, Optional<Paints> shared) {
    this.session = session;
    ofTruth = shared.isPresent();
    lane = background.lane("scatter");
    maps = new MapFrames(lane, background, map -> frame.set(Optional.of(map)));
    marks = new ScatterMarks(session.focus(), frame, background);
    paints = shared.orElseGet(() -> new Paints(session, readings, background));

    Parts.onChange(
        () ->
            arrange(
                () -> {
                  chosen = false;
                  session.timeline().present().ifPresent(space -> axes.set(defaultAxes(space)));
                }),
        basis);
    Parts.onChange(
        () -> arrange(() -> {}),
        session.space(),
        session.entry().map(entry -> isTraining()),
        dimensionCount,
        session.notebook().notes(),
        session.errors().column());

    arrange(() -> {});
  }

  public Paints paints() {
    return paints;
  }

  /** Returns the stops of a path, which the plot joins with a line. */
  public ObjectProperty<List<Recipe>> path() {
    return marks.path;
  }

  /** Replaces the lines that were last drawn under a name. */
  public void sketch(String owner, List<Sketch> lines) {
    marks.sketch(owner, lines);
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

  public Basis basis() {
    return basis.get();
  }

  public void show(Basis next, int count) {
    dimensionCount.set(count);
    basis.set(next);
  }

  void choose(int position, Axis axis) {
    arrange(() -> put(position, axis));
  }

  /** Fits the map again from the next seed. */
  void reseed() {
    arrange(() -> seed++);
  }

  /** Stops a map. What has been drawn of it stays; if nothing has, the latent axes come back. */
  void cancel() {
    maps.cancel();
    if (frame
        .get()
        .filter(shown -> shown.subject().get(0).equals(basis.get().map().orElse(null)))
        .isEmpty()) {
      basis.set(Basis.LATENT);
    }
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
  static List<Axis> choices(RunSession session) {
    List<Axis> choices = new ArrayList<>();
    session
        .dimensions()
        .get()
        .forEach(dimension -> choices.add(new Axis.Latent(dimension.index())));
    IntStream.range(0, Math.min(MAX_COMPONENTS, choices.size()))
        .forEach(index -> choices.add(new Axis.Component(index)));
    session.columns().forEach(column -> choices.add(new Axis.OfColumn(column.name())));
    return choices;
  }

  /** Makes changes and draws once. The listeners that they set off in this class do nothing. */
  private void arrange(Runnable changes) {
    if (arranging) {
      return;
    }
    arranging = true;
    try {
      // Any listener may be the first to hear of a new space.
      Optional<Space> before = adopted;
      adopted = session.space().get();
      adopted
          .filter(space -> !adopted.equals(before) || (step == MOVING && !isTraining()))
          .ifPresent(space -> adopt(space, before.isEmpty()));
      changes.run();
      axes.get().stream()
          .limit(dimensionCount.get())
          .forEach(axis -> Paints.prepare(session, axis));
    } finally {
      arranging = false;
    }
    redraw();
  }

  private void adopt(Space space, boolean fresh) {
    if (fresh) {
      chosen = false;
      seed = 0;
      if (ofTruth) {
        dimensionCount.set(session.replay().trueState().size() == 3 ? 3 : 2);
      }
      // A map can take minutes, so only a run that was made for its map opens on one.
      basis.set(
          isOfPhotographs() && !ofTruth
              ? Basis.UMAP
              : basis.get().map().isPresent() ? Basis.LATENT : basis.get());
    } else if (session.timeline().isInPast()) {
      return;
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
    int resting = isTraining() ? MOVING : space.step();
    boolean settled = resting != MOVING && resting != step;
    step = resting;
    if (fresh || (!chosen && (faded || settled))) {
      axes.set(defaultAxes(space));
    }
  }

  /** Tells whether the run is a pretrained encoder's, whose first view is a map of thumbnails. */
  boolean isOfPhotographs() {
    return session.modelAs(FrozenEncoder.class).isPresent();
  }

  private boolean isTraining() {
    return session.entry().get().map(RunEntry::isBusy).orElse(false);
  }

  private List<Axis> defaultAxes(Space space) {
    if (ofTruth) {
      // A state with fewer coordinates is spread out by time.
      return Stream.concat(
              session.replay().trueState().stream().map(Column::name),
              Stream.of(Recording.FRAME, Recording.EPISODE, Recording.REWARD))
          .limit(3)
          .<Axis>map(Axis.OfColumn::new)
          .toList();
    }
    List<Dimension> ranked = Dimension.ranked(space.dimensions());
    return IntStream.range(0, 3)
        .map(i -> Math.min(i, ranked.size() - 1))
        .<Axis>mapToObj(
            i ->
                basis.get() == Basis.LATENT
                    ? new Axis.Latent(ranked.get(i).index())
                    : new Axis.Component(i))
        .toList();
  }

  private void redraw() {
    Space space = session.space().get().orElse(null);
    Space present = session.timeline().present().orElse(null);
    SavedModel saved = session.model().get().orElse(null);
    maps.keepOnly(present);
    if (space == null
        || present == null
        || saved == null
        || (ofTruth && session.replay().trueState().isEmpty())) {
      maps.cancel();
      lane.always(readings::forget);
      asked = List.of();
      marks.path.set(List.of());
      frame.set(Optional.empty());
      return;
    }
    int count = dimensionCount.get();
    Optional<MapKind> map = basis.get().map();
    if (map.isPresent() && space.equals(present)) {
      MapFrames.Request request = new MapFrames.Request(map.get(), count, seed);
      if (isNew(List.of(space, request))) {
        maps.ask(request, saved, space);
      }
      return;
    }
    List<Axis> shown = List.copyOf(axes.get().subList(0, count));
    List<String> titles = shown.stream().map(axis -> axis.title(session)).toList();
    Readings.Source source = new Readings.Source(space, present, session.columns());
    String remark = map.isPresent() ? "on PCA" : "";
    if (isNew(List.of(space, titles, shown, shown.stream().map(source::column).toList(), remark))) {
      maps.cancel();
      lane.submit(job -> Optional.of(readings.frame(source, shown, titles, remark)), frame::set);
    }
  }

  private boolean isNew(List<?> request) {
    boolean changed = !request.equals(asked);
    asked = request;
    return changed;
  }
}
