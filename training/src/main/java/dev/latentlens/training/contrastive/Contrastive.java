package dev.latentlens.training.contrastive;

import dev.latentlens.builtin.identbox.Simulation;
import dev.latentlens.data.Blocks;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Recording;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.ContrastiveModel;
import dev.latentlens.model.ContrastiveNetwork;
import dev.latentlens.model.StateNetwork;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.method.Setup;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Daunhawer et al. (2023): each view's code must pick its partner out of the batch, by the
 * symmetric InfoNCE loss.
 */
public final class Contrastive implements Method {
  private static final String COSINE = "cosine";
  private static final String SEPARATE = "separate";

  private static final Setting<String> NETWORK =
      Setting.choice(
          "network",
          "Network",
          List.of("soft-argmax", "resnet", "mlp"),
          "Soft-argmax finds where things are. The paper has a ResNet-18 for pictures and an MLP for numbers.");
  private static final Setting<Integer> WIDTH =
      Setting.integer(
              "width",
              "Width",
              32,
              6,
              4096,
              "The channels of the soft-argmax network, or the units of the MLP's wide layers.")
          .folded()
          .fixed();
  private static final Setting<String> ENCODERS =
      Setting.choice(
          "encoders",
          "Encoders",
          List.of("shared", SEPARATE),
          "One for both views learns sooner. Views that look unalike need one each.");
  private static final Setting<String> SIMILARITY =
      Setting.choice(
              "similarity",
              "Similarity",
              List.of("distance", COSINE),
              "Minus the squared distance, or the cosine, which needs one more dimension.")
          .folded();
  private static final Setting<Double> TEMPERATURE =
      Setting.decimal(
              "temperature",
              "Temperature",
              1,
              1e-4,
              1e4,
              "Divides the similarity. With the cosine and 1, the loss can fall only about 2 below chance.")
          .folded();
  private static final Setting<Double> CLIP =
      Setting.decimal(
              "clip",
              "Gradient limit",
              2,
              0,
              1e9,
              "The most that the gradient's norm may be. 0 sets none.")
          .folded();

  @Override
  public Identity identity() {
    return new Identity(
        Family.MOVING,
        "contrastive",
        "Contrastive",
        "Use it on two views of each item, to keep what they share and drop the rest. It has no decoder.");
  }

  @Override
  public String lossUnit() {
    return "nats a view";
  }

  @Override
  public List<Setting<?>> ownSettings() {
    return List.of(NETWORK, WIDTH, ENCODERS, SIMILARITY, TEMPERATURE, CLIP);
  }

  @Override
  public Map<String, String> defaultPreset() {
    return Map.of("steps", "1000", "latents", "8", "batch", "48", "learning_rate", "0.003");
  }

  @Override
  public Map<String, String> paperPreset() {
    return Map.of(
        "steps",
        "100001",
        "size",
        "224",
        "latents",
        "4",
        "batch",
        "256",
        "learning_rate",
        "0.00001",
        "network",
        "resnet",
        "encoders",
        SEPARATE,
        "similarity",
        COSINE);
  }

  /**
   * The theory wants a code of the content's size, and the simulation's stripes are numbers, not
   * scenes.
   */
  @Override
  public Map<String, String> defaultsFor(Dataset dataset, Settings settings) {
    boolean paper = CommonSettings.isPaper(settings);
    Map<String, String> defaults = new HashMap<>();
    if (dataset.column(Simulation.FIRST_COLUMN).isPresent()) {
      defaults.putAll(
          Map.of(
              "network",
              "mlp",
              "encoders",
              SEPARATE,
              "similarity",
              SIMILARITY.fallback(),
              "size",
              "16"));
      defaults.putAll(
          paper
              ? Map.of(
                  "width", "750", "batch", "4096", "steps", "300001", "learning_rate", "0.0001")
              : Map.of("width", "200", "batch", "256", "steps", "3000", "learning_rate", "0.001"));
    }
    int content = Blocks.of(dataset.columns()).content().size();
    if (content > 0) {
      defaults.put(
          "latents",
          Integer.toString(
              content
                  + (defaults.getOrDefault("similarity", settings.get(SIMILARITY)).equals(COSINE)
                      ? 1
                      : 0)));
    }
    return defaults;
  }

  @Override
  public List<Setting<?>> deciding() {
    return List.of(CommonSettings.PRESET, SIMILARITY);
  }

  @Override
  public Optional<String> recommendation(Dataset dataset) {
    return Optional.of("Each item has two views, and this learns what they have in common.")
        .filter(reason -> dataset.secondView().isPresent() && !Recording.isIn(dataset.columns()));
  }

  @Override
  public Optional<String> objection(Dataset dataset) {
    return dataset.secondView().isPresent()
        ? Method.super.objection(dataset)
        : Optional.of(
            "it needs two views of each item, as in builtin:identbox; name the other view's pictures with the data option second_view");
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    CommonSettings.requireSeveralInBatch(
        settings, "each view must tell its partner from the others");
    return List.of();
  }

  @Override
  public Architecture architecture(Settings settings, Dataset dataset) {
    return new ContrastiveNetwork(
        dataset.shape(),
        settings.get(CommonSettings.LATENTS),
        StateNetwork.Body.named(settings.get(NETWORK)),
        settings.get(WIDTH),
        !settings.get(ENCODERS).equals(SEPARATE));
  }

  @Override
  public Learner learner(Setup setup) {
    ContrastiveModel model = ((ContrastiveNetwork) setup.architecture()).build(setup.weights());
    boolean cosine = setup.settings().get(SIMILARITY).equals(COSINE);
    Function<Batch, Loss> loss =
        batch ->
            new Loss(
                infoNce(
                    model.codes(batch.images(), setup.secondImages(batch.items()), batch.mode()),
                    cosine,
                    setup.at(batch.step()).get(TEMPERATURE)));
    return new Learner(
        new Learner.Objective(
            "encoders",
            setup.weights().trainable(""),
            new Learner.Optimiser(
                setup.each(CommonSettings.LEARNING_RATE), 0.9, step -> 0, setup.each(CLIP)),
            loss),
        Optional.empty());
  }

  /** Takes the codes of the first views, followed by those of the second. */
  static Tensor infoNce(Tensor codes, boolean cosine, double temperature) {
    Tensor points =
        cosine
            ? codes.over(codes.square().sum(1).plus(1e-12).sqrt().reshape(-1, 1))
            : codes.minus(codes.mean(0));
    Tensor products =
        Operators.product(points.times((cosine ? 1 : 2) / temperature), points.transposed());
    // A row's own squared length is the same for all its candidates, and so is left out.
    return Operators.infoNce(
        cosine ? products : products.minus(points.square().sum(1).times(1 / temperature)));
  }
}
