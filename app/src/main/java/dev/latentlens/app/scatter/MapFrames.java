package dev.latentlens.app.scatter;

import dev.latentlens.analysis.Neighbours;
import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.session.Space;
import dev.latentlens.data.Matrix;
import dev.latentlens.model.Codes;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.projection.FittedMap;
import dev.latentlens.projection.MapKind;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits UMAP and t-SNE for the scatter. While a space grows, new points join the map among their
 * neighbours at once, and it is fitted again only now and then, out of sight.
 */
final class MapFrames {
  private static final double REFIT_GROWTH = 1.6;
  private static final int MAX_LANDMARKS = 4000;

  /** Which map is wanted. */
  record Request(MapKind kind, int axes, int seed) {}

  private record Drawn(Request request, Space space, Matrix places) {
    Frame frame(boolean finished) {
      return Frame.ofMap(space, request.kind, places, finished);
    }
  }

  private final Lane fitting;
  private final Lane placing;
  private final Consumer<Frame> show;

  /** The finished maps of the present space, so that coming back to one costs nothing. */
  private final Map<Request, Drawn> finished = new HashMap<>();

  private Optional<Drawn> last = Optional.empty();
  private Runnable afterRefit = () -> {};
  private int fittedCount;

  /** The map that is being fitted, if the space may grow meanwhile. */
  private @Nullable Request refitting;

  MapFrames(Lane fitting, Background background, Consumer<Frame> show) {
    this.fitting = fitting;
    this.show = show;
    placing = background.lane("new points");
  }

  /** Forgets the maps of any space but one. */
  void keepOnly(@Nullable Space present) {
    finished.values().removeIf(map -> !map.space.equals(present));
    last = last.filter(map -> present != null && map.space.dataset().equals(present.dataset()));
  }

  void cancel() {
    fitting.cancel();
    placing.cancel();
    refitting = null;
  }

  void ask(Request request, SavedModel saved, Space space) {
    if (!request.equals(refitting)) {
      cancel();
    }
    Drawn known = finished.get(request);
    Drawn earlier =
        last.filter(
                map ->
                    map.request.equals(request)
                        && !map.space.isComplete()
                        && saved.model().as(FrozenEncoder.class).isPresent())
            .orElse(null);
    if (known != null) {
      cancel();
      take(known);
    } else if (earlier != null) {
      grow(earlier, saved, space);
    } else if (refitting != null && !space.isComplete()) {
      afterRefit = () -> ask(request, saved, space);
    } else {
      cancel();
      fit(request, saved, space, true);
    }
  }

  private void take(Drawn map) {
    last = Optional.of(map);
    show.accept(map.frame(true));
  }

  private void grow(Drawn earlier, SavedModel saved, Space space) {
    placing.submit(
        job -> new Drawn(earlier.request, space, extended(earlier, space, job)),
        grown -> {
          // The last points are shown among the others while the whole is fitted once more.
          last = space.isComplete() ? last : Optional.of(grown);
          show.accept(grown.frame(true));
        });
    if (refitting != null) {
      afterRefit = () -> ask(earlier.request, saved, space);
    } else if (space.isComplete() || space.count() >= REFIT_GROWTH * fittedCount) {
      fit(earlier.request, saved, space, false);
    }
  }

  private void fit(Request request, SavedModel saved, Space space, boolean watched) {
    refitting = saved.model().as(FrozenEncoder.class).isPresent() ? request : null;
    afterRefit = () -> {};
    fitting.submit(
        job -> {
          Consumer<Matrix> preview =
              places -> {
                if (watched) {
                  Frame partial = new Drawn(request, space, places).frame(false);
                  job.publish(() -> show.accept(partial));
                }
              };
          Matrix codes = space.codes().values();
          // The cache goes by the model, which may already be a newer one than these codes'.
          return new Drawn(
              request,
              space,
              space.isOf(saved)
                  ? saved.map(
                      request.kind,
                      space.dataset(),
                      codes,
                      request.axes,
                      request.seed,
                      job,
                      preview)
                  : request.kind.fit(
                      space.metric().euclidean(codes), request.axes, request.seed, job, preview));
        },
        done -> {
          placing.cancel();
          refitting = null;
          fittedCount = space.count();
          finished.put(request, done);
          take(done);
          afterRefit.run();
        });
  }

  /** Leaves the items that a map has where they are, and places a space's others by them. */
  private static Matrix extended(Drawn map, Space space, Progress progress) {
    Codes before = map.space.codes();
    int[] items = space.codes().items();
    int[] old =
        IntStream.range(0, items.length).filter(row -> before.rowOf(items[row]) >= 0).toArray();
    int[] landmarks =
        Arrays.stream(Seeds.sample(old.length, MAX_LANDMARKS)).map(i -> old[i]).toArray();
    Matrix codes = space.metric().euclidean(space.codes().values());
    FittedMap known =
        new FittedMap(
            codes.select(landmarks),
            map.places.select(
                Arrays.stream(landmarks).map(row -> before.rowOf(items[row])).toArray()),
            Neighbours.Metric.EUCLIDEAN);
    List<float[]> places = new ArrayList<>();
    for (int row = 0; row < items.length; row++) {
      progress.report("", 0, 0);
      int was = before.rowOf(items[row]);
      places.add(was >= 0 ? map.places.row(was) : known.place(codes.row(row)));
    }
    return Matrix.ofRows(places);
  }
}
