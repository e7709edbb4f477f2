package dev.latentlens.app.session;

import dev.latentlens.app.background.Lane;
import dev.latentlens.data.Dataset;
import dev.latentlens.model.Codes;
import dev.latentlens.model.DatasetEncoder;
import dev.latentlens.model.Encoder;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Engine;
import java.util.Optional;
import java.util.function.Consumer;

/** Encodes a dataset for the views: a first sample at once, then ever more until all are there. */
final class SpaceLoader {
  /** While a run trains, only this many are encoded, to leave the cores to the worker. */
  static final int FIRST_SAMPLE = 4096;

  private static final int FIRST_SEARCHED = 64;

  /** Of very wide codes, such as maps, only a sample fits in memory. */
  private static final int MOST_VALUES = 50_000_000;

  private SpaceLoader() {}

  /** Returns what a frozen encoder's pass has got through so far. */
  static Optional<Space> embedded(SavedModel saved, Dataset dataset) {
    Engine.useThreads(1);
    return saved
        .model()
        .as(FrozenEncoder.class)
        .flatMap(frozen -> frozen.embedded(dataset))
        .map(codes -> Space.of(saved, dataset, codes));
  }

  static Space load(
      SavedModel saved,
      Dataset dataset,
      int wanted,
      Lane.Job job,
      Runnable giveWay,
      Consumer<Space> interim) {
    int limit = Math.min(wanted, Math.max(1, MOST_VALUES / saved.model().latents()));
    Optional<Codes> cached = saved.cachedCodes(dataset);
    if (cached.isPresent()) {
      return Space.of(saved, dataset, cached.get());
    }
    // One core stays free for the sliders.
    Engine.useThreads(Math.max(1, Runtime.getRuntime().availableProcessors() - 1));
    DatasetEncoder encoder = new DatasetEncoder(saved.model(), dataset);
    Progress polite =
        (activity, done, total) -> {
          if (done >= FIRST_SAMPLE) {
            giveWay.run();
          }
          job.report(activity, done, total);
        };
    boolean slow = saved.model().as(Encoder.class).map(Encoder::searches).orElse(false);
    for (long count = slow ? FIRST_SEARCHED : FIRST_SAMPLE; ; count *= slow ? 2 : 3) {
      Space space = Space.of(saved, dataset, encoder.encode((int) Math.min(count, limit), polite));
      if (space.isComplete() && wanted > FIRST_SAMPLE) {
        saved.cache(dataset).keep(space.codes());
      }
      if (space.isComplete() || count >= limit) {
        return space;
      }
      job.publish(() -> interim.accept(space));
    }
  }
}
