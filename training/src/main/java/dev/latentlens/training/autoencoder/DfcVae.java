package dev.latentlens.training.autoencoder;

import dev.latentlens.data.Dataset;
import dev.latentlens.model.Autoencoder;
import dev.latentlens.nn.Weights;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.Setup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Hou et al. (2017): pictures are also compared by the features of a fixed network. */
public final class DfcVae extends BetaVae {
  private static final Setting<String> FEATURES =
      Setting.path(
          "features",
          "Features",
          "A safetensors file of VGG-19 with batch norm, or an earlier run whose convolutions will do.");

  public DfcVae() {
    super(
        new Identity(
            Family.UNSUPERVISED,
            "dfc-vae",
            "DFC-VAE",
            "Use it on photographs, for decodings that keep edges and textures. It wants VGG weights or an earlier run."));
  }

  @Override
  List<Setting<?>> variantSettings() {
    return joined(super.variantSettings(), List.of(FEATURES));
  }

  @Override
  public Map<String, String> defaultPreset() {
    return Map.of("beta", "1");
  }

  @Override
  Map<String, String> variantPaperPreset() {
    return DisentPreset.with(this, Map.of());
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    String source = settings.get(FEATURES);
    if (source.isEmpty()) {
      return List.of(
          "with no features named, those of an untrained encoder are used, which deviates from the paper");
    } else if (!Files.exists(Path.of(source))) {
      throw new BadInputException("features " + source + ": no such file or run");
    }
    return List.of();
  }

  @Override
  public Map<String, Weights> startingWeights(Settings settings, Dataset dataset) {
    return FeatureNetwork.read(settings.get(FEATURES), dataset.shape());
  }

  /** The features' error is a mean, so it is multiplied by what the pixels' is summed over. */
  @Override
  Variant variant(Setup setup, Autoencoder network) {
    FeatureNetwork features = new FeatureNetwork(setup.frozen().byName());
    return new Variant() {
      @Override
      public Tensor reconstruction(Tensor pixelLoss, Pass pass) {
        return pixelLoss
            .plus(
                features
                    .error(network.pictures(pass.logits()), pass.images())
                    .times(network.shape().length()))
            .times(0.5);
      }
    };
  }
}
