package dev.latentlens.app.session;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Dataset;
import dev.latentlens.model.Codes;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import java.util.List;

/**
 * The latent space of one checkpoint, as far as it has been encoded.
 *
 * @param dimensions in the order of their numbers
 */
public record Space(
    RunFolder run, int step, Dataset dataset, Codes codes, List<Dimension> dimensions) {
  static Space of(SavedModel saved, Dataset dataset, Codes codes) {
    for (float value : codes.values().values()) {
      if (!Float.isFinite(value)) {
        throw new BadInputException(
            saved.run().name()
                + ": the model gives codes that are not numbers, so training had diverged");
      }
    }
    return new Space(
        saved.run(), saved.step(), dataset, codes, Dimension.of(codes.values(), codes.kl()));
  }

  public int count() {
    return codes.items().length;
  }

  public boolean isComplete() {
    return count() == dataset.count();
  }

  /** Says how many of the items are here, since a sample must never pass for the whole. */
  public String coverage() {
    return isComplete()
        ? Phrases.count(count(), "item")
        : "A random " + Phrases.number(count()) + " of " + Phrases.count(dataset.count(), "item");
  }
}
