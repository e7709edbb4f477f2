package dev.latentlens.training.method;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.RunFolder;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * A method whose encoder is never trained. That passes over the data's originals before the first
 * step, and again over whatever is added later.
 */
public interface FrozenEncoderMethod extends Method {
  /** Returns the shape of the pictures that the loop and the views are given. */
  PictureShape shape();

  /** Embeds the items, reporting how many are done. Broken files are still among them. */
  void embed(RunFolder run, Settings settings, Dataset dataset, Progress progress)
      throws IOException;

  /** Fits to the embedded items whatever the first step starts from. */
  Map<String, Weights> fittedWeights(Settings settings, Dataset dataset, Progress progress);

  /** Times one core on a picture, if that can be done without a download. */
  OptionalDouble secondsPerItem(Settings settings);

  /** Returns the settings that trade some accuracy for a much shorter pass. */
  Map<String, String> quickPreset();
}
