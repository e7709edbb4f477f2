package dev.latentlens.training.autoencoder;

import dev.latentlens.nn.Posterior;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;

/**
 * A batch on its way through an auto-encoder, which is what a variant works its terms out from.
 *
 * @param settings as the schedules have them at this step
 * @param images the batch's own, and then those of each of its partners in turn
 * @param codes what was decoded: a draw from the posterior, or else its mean
 */
record Pass(
    Settings settings,
    Batch batch,
    Tensor images,
    Posterior posterior,
    Tensor codes,
    Tensor logits) {
  /** Returns the posteriors of the batch's own items (0) or of their partners (1 and 2). */
  Posterior view(int view) {
    return posterior.part(view * batch.items().length, batch.items().length);
  }
}
