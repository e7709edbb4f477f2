package dev.latentlens.training.loop;

import dev.latentlens.data.Dataset;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.run.HeldOut;
import dev.latentlens.run.ItemKeys;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.Safetensors;
import dev.latentlens.run.SavedModel;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Allocator;
import dev.latentlens.tensor.Engine;
import dev.latentlens.training.method.FrozenEncoderMethod;
import dev.latentlens.training.method.ItemSplit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** Takes a frozen encoder over a run's data before the loop, and keeps the manifest up with it. */
public final class EmbeddingStage implements Progress {
  private static final long REPORT_NANOS = 1_000_000_000;

  private final StatusWriter status;
  private final Progress progress;
  private long lastReport = System.nanoTime() - REPORT_NANOS;
  private long since = System.nanoTime();
  private long doneSince;
  private int reports;
  private double perSecond;

  private EmbeddingStage(StatusWriter status, Progress progress) {
    this.status = status;
    this.progress = progress;
  }

  /**
   * Embeds the data of a run whose lock the caller holds.
   *
   * @param data opens it again, without its broken files
   * @return how the run ended, if it was stopped or failed
   */
  public static Optional<Manifest.Status> run(
      RunFolder run,
      FrozenEncoderMethod method,
      Dataset found,
      Function<Progress, Dataset> data,
      Progress progress) {
    Manifest manifest = run.manifest();
    Settings settings = method.settingsOf(manifest);
    StatusWriter status =
        new StatusWriter(run, manifest.with(manifest.status().in(RunState.RUNNING, "")));
    EmbeddingStage stage = new EmbeddingStage(status, progress);
    Allocator.keepFreedMemory();
    Engine.useThreads(Runtime.getRuntime().availableProcessors());
    try {
      try {
        status.begin();
        ItemKeys.update(run, found);
        method.embed(run, settings, found, stage);
        stage.finish(run, method, settings, data.apply(stage));
        return Optional.empty();
      } catch (CancellationException stopped) {
        return Optional.of(status.end(RunState.STOPPED, ""));
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      return Optional.of(status.fail(e, "What has been embedded is kept."));
    }
  }

  private void finish(RunFolder run, FrozenEncoderMethod method, Settings settings, Dataset dataset)
      throws IOException {
    Manifest manifest = status.manifest();
    ItemSplit split = method.split(settings, dataset);
    ItemKeys.update(run, dataset);
    HeldOut.write(run.modelFolder(), dataset, split.validation());
    status.write(
        manifest.with(
            manifest.data().of(dataset, new Manifest.Embedding(dataset.count(), perSecond)),
            split.sizes()));
    // That leaves the codes in the run's cache.
    try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
      saved.codes(dataset, this);
    }
    if (manifest.steps() > 0 && !Files.exists(run.startingWeights())) {
      Safetensors.write(run.startingWeights(), method.fittedWeights(settings, dataset, this));
    }
  }

  @Override
  public void report(String activity, long done, long total) {
    progress.report(activity, done, total);
    try {
      if (activity.equals(FrozenEncoder.ACTIVITY)) {
        record(done);
      }
      if (status.isAskedToHalt()) {
        reports = 0;
        if (!status.waitWhilePaused()) {
          throw new CancellationException();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The count stays short of the whole until {@link #finish}, which is what ends the stage. */
  private void record(long done) throws IOException {
    long now = System.nanoTime();
    // The first batch also waits for the backbone to load, and so is left out of the pace.
    if (reports++ < 2) {
      doneSince = done;
      since = now;
    }
    perSecond = Averages.rounded((done - doneSince) * 1e9 / Math.max(1, now - since));
    Manifest manifest = status.manifest();
    if (manifest.data().isEmbedding()
        && (now - lastReport >= REPORT_NANOS || status.isAskedToHalt())) {
      lastReport = now;

      status.write(
          manifest.with(
              manifest
                  .data()
                  .with(
                      new Manifest.Embedding(
                          (int) Math.min(done, manifest.data().count() - 1L), perSecond)),
              manifest.split()));
    }
  }

  @Override
  public void warn(String message) {
    progress.warn(message);
  }
}
