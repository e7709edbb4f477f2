package dev.latentlens.training.flow;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.FlowNetwork;
import dev.latentlens.sequence.SequencePlan;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.method.Setup;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Song et al. (2023): a VAE whose codes learn to flow along each transformation of a sequence. */
public final class LatentFlow implements Method {
  private static final int LARGEST_DENSE_SIDE = 32;

  @Override
  public Identity identity() {
    return new Identity(
        Family.MOVING,
        "latent-flow",
        "Latent flows",
        "Use it for one curved slider a transformation, such as scale, rotation and hue, that works on any picture.");
  }

  @Override
  public String lossUnit() {
    return "nats a sequence";
  }

  @Override
  public List<Setting<?>> ownSettings() {
    return FlowSettings.ALL;
  }

  @Override
  public Map<String, String> defaultPreset() {
    return Map.of("steps", "2000", "latents", "32", "batch", "48", "channels", "colour");
  }

  /** Those for MNIST. */
  @Override
  public Map<String, String> paperPreset() {
    return Map.ofEntries(
        Map.entry("steps", "90000"),
        Map.entry("size", "28"),
        Map.entry("latents", "324"),
        Map.entry("batch", "128"),
        Map.entry("learning_rate", "0.0001"),
        Map.entry("validation", "0.2"),
        Map.entry("decoded_steps", "0"),
        Map.entry("network", "convolutional"),
        Map.entry("potential_width", "324"),
        Map.entry("potential", "tanh"),
        Map.entry("log_det", "row-sums"),
        Map.entry("inference", FlowSettings.GUMBEL));
  }

  /** A step draws every sequence several times, which takes too long on larger pictures. */
  @Override
  public Map<String, String> defaultsFor(Dataset dataset, Settings settings) {
    PictureShape own = dataset.origin().ownShape();
    return Math.min(own.width(), own.height()) > LARGEST_DENSE_SIDE
            && !CommonSettings.isPaper(settings)
        ? Map.of("size", Integer.toString(LARGEST_DENSE_SIDE))
        : Map.of();
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    if (settings.get(FlowSettings.WIDTH) % 2 != 0) {
      throw new BadInputException(
          "potential_width must be even, as half of its time code is sines and half cosines");
    }
    SequencePlan plan = Planner.plan(settings, dataset);
    int least = plan.names().size() * settings.get(FlowSettings.GROUP);
    if (settings.get(FlowSettings.SUPERVISION).equals(FlowSettings.WEAK)
        && settings.get(CommonSettings.BATCH) < least) {
      throw new BadInputException(
          "weak supervision needs a group of sequences for each flow; raise batch to "
              + least
              + ", or lower group");
    }
    return plan.reddened()
        ? List.of("the grey pictures are shown in red, to have a hue to turn")
        : List.of();
  }

  @Override
  public Settings settle(Settings settings, Dataset dataset) {
    SequencePlan plan = Planner.plan(settings, dataset);
    plan.of(dataset); // This looks for gaps in a grid, which takes too long for advice.
    return settings
        .with(FlowSettings.SEQUENCES, plan.ofFactors() ? FlowSettings.FACTORS : "transformations")
        .with(FlowSettings.FLOWS, String.join(",", plan.names()))
        .with(FlowSettings.LENGTH, plan.steps());
  }

  @Override
  public Architecture architecture(Settings settings, Dataset dataset) {
    String network = settings.get(FlowSettings.NETWORK);
    boolean dense =
        network.equals(FlowSettings.AUTO)
            ? dataset.shape().width() <= LARGEST_DENSE_SIDE
            : !network.equals("convolutional");
    return new FlowNetwork(
        dataset.shape(),
        settings.get(CommonSettings.LATENTS),
        dense ? settings.get(FlowSettings.HIDDEN) : 0,
        settings.get(FlowSettings.WIDTH),
        settings.get(FlowSettings.ENDING).equals("tanh"),
        settings.get(FlowSettings.SUPERVISION).equals(FlowSettings.WEAK),
        Planner.plan(settings, dataset));
  }

  @Override
  public Learner learner(Setup setup) {
    FlowLoss loss = new FlowLoss(setup);
    return new Learner(
        new Learner.Objective(
            "flows",
            setup.weights().trainable(""),
            Learner.Optimiser.plain(setup.each(CommonSettings.LEARNING_RATE)),
            loss),
        Optional.empty());
  }
}
