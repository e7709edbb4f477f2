package dev.latentlens.training.srl;

import dev.latentlens.data.PictureShape;
import dev.latentlens.model.StateModel;
import dev.latentlens.model.StateNetwork;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Setup;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The denoising run that a perceptual loss looks through. The run that uses it keeps a copy. */
final class Judges {
  private Judges() {}

  private static RunFolder run(Settings settings) {
    if (settings.get(SrlSettings.DAE).isEmpty()) {
      throw new BadInputException(
          "perceptual needs a denoising run: train one with losses=dae, and name its folder in the setting dae");
    }
    return new RunFolder(Path.of(settings.get(SrlSettings.DAE)));
  }

  /** Returns its network, having checked that it can judge pictures of a side. */
  static StateNetwork network(Settings settings, int channels) {
    RunFolder run = run(settings);
    Manifest manifest = run.manifest();
    if (!(run.architecture(manifest) instanceof StateNetwork network)
        || !Losses.parse(manifest.typedSettings().getOrDefault(SrlSettings.LOSSES.name(), ""))
            .has(Term.DAE)) {
      throw new BadInputException("dae " + run.path() + ": was not trained with the dae loss");
    } else if (manifest.status().step() == 0) {
      throw new BadInputException("dae " + run.path() + ": has not been trained yet");
    }
    int side = settings.get(CommonSettings.SIZE);
    if (!network.shape().equals(new PictureShape(side, side, channels))
        || network.cameras() != RobotMethod.cameras(settings)) {
      throw new BadInputException(
          "dae "
              + run.path()
              + ": sees "
              + network.shape()
              + " pictures from "
              + (network.cameras() == 1 ? "one camera" : "both cameras")
              + "; this run must see the same");
    }
    return network;
  }

  /** Reads its weights, named so that they stay frozen. */
  static Map<String, Weights> weights(Settings settings) {
    Map<String, Weights> frozen = new TreeMap<>();
    SavedModel.weights(run(settings), Progress.NONE)
        .forEach((name, weights) -> frozen.put(Setup.FROZEN + name, weights));
    return frozen;
  }

  /** Builds it from that copy. */
  static StateModel restore(StateNetwork network, Parameters frozen) {
    StateModel judge = network.build(frozen);
    for (String part : List.of("input.", "encoder.")) {
      frozen.copy(part, frozen, Setup.FROZEN + part);
    }
    return judge;
  }
}
