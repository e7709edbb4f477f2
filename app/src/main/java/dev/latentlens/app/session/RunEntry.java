package dev.latentlens.app.session;

import dev.latentlens.app.text.Phrases;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.training.Methods;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.sweep.SweepFolder;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a run at one moment.
 *
 * @param manifest absent if the run cannot be read; {@code problem} then says why
 * @param latest the newest line of the log, while the run trains
 * @param inQueue whether this window's queue, or Slurm's, holds it
 * @param sweep the sweep that it is part of
 */
public record RunEntry(
    RunFolder folder,
    @Nullable Manifest manifest,
    String problem,
    @Nullable Measurement latest,
    boolean inQueue,
    Optional<SweepFolder> sweep) {
  public RunState state() {
    return manifest == null ? RunState.FAILED : manifest.status().state();
  }

  /** Tells whether it is being trained or is about to be. */
  public boolean isBusy() {
    return state().isLive() || (inQueue && state() == RunState.QUEUED);
  }

  public boolean isImported() {
    return manifest != null && manifest.isImported();
  }

  /** Tells whether it was made with the data of this fingerprint. */
  public boolean isOn(String fingerprint) {
    return manifest != null && manifest.data().fingerprint().equals(fingerprint);
  }

  public int step() {
    return manifest == null
        ? 0
        : Math.max(manifest.status().step(), latest == null ? 0 : latest.step());
  }

  /** Returns how far a frozen encoder's pass over the data is, until that has ended. */
  public Optional<Manifest.Embedding> embedding() {
    return Optional.ofNullable(manifest)
        .map(Manifest::data)
        .filter(Manifest.Data::isEmbedding)
        .map(Manifest.Data::embedding);
  }

  public double fraction() {
    if (manifest != null && embedding().isPresent()) {
      return (double) embedding().orElseThrow().done() / manifest.data().count();
    }
    return (manifest == null || isImported())
        ? 0
        : manifest.stoppedEarly() || manifest.steps() == 0 ? 1 : (double) step() / manifest.steps();
  }

  /** Says in a few words where the run stands. */
  public String status() {
    if (manifest == null) {
      return "Cannot be opened";
    }
    if (isImported()) {
      return "Imported";
    }
    String percent = (int) (100 * fraction()) + "%";
    return switch (state()) {
      case QUEUED -> inQueue ? "Waiting to start" : "Not started";
      case RUNNING -> (embedding().isPresent() ? "Embedding, " : "Training, ") + percent;
      case PAUSED -> "Paused at " + percent;
      case STOPPED -> "Stopped at " + percent;
      case INTERRUPTED -> "Interrupted at " + percent;
      case FAILED -> "Failed at " + percent;
      case FINISHED -> step() == 0 ? "Map" : Phrases.count(step(), "step");
    };
  }

  /** Gives the step and, while it trains, the speed and the time left. */
  public String progress() {
    if (manifest == null) {
      return "";
    }
    Manifest.Embedding pass = embedding().orElse(null);
    if (pass != null) {
      int count = manifest.data().count();
      return Phrases.number(pass.done())
          + " of "
          + Phrases.number(count)
          + " embedded"
          + (state() == RunState.RUNNING && pass.perSecond() > 0
              ? " · "
                  + Phrases.number(Math.round(pass.perSecond()))
                  + " images/s · "
                  + Phrases.duration((count - pass.done()) / pass.perSecond())
                  + " left"
              : "");
    }
    String steps = "step " + Phrases.number(step()) + " of " + Phrases.number(manifest.steps());
    return state() != RunState.RUNNING || latest == null
        ? steps
        : steps
            + " · "
            + Phrases.number(Math.round(latest.value(Measurement.SPEED)))
            + (method().filter(Method::takesSpectra).isPresent() ? " pixels/s · " : " images/s · ")
            + Phrases.duration(latest.secondsLeft(manifest))
            + " left";
  }

  /** Returns how it was trained, unless it was imported or cannot be read. */
  public Optional<Method> method() {
    return Methods.ALL.stream()
        .filter(method -> manifest != null && method.name().equals(manifest.method()))
        .findFirst();
  }

  public String methodTitle() {
    return manifest == null ? "" : method().map(Method::title).orElse(manifest.method());
  }
}
