package dev.latentlens.training.srl;

import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Recording;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.StateNetwork;
import dev.latentlens.nn.Weights;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.ItemSplit;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Setup;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Raffin et al. (2018, 2019): one encoder, under any weighted mixture of losses, each on its part
 * of the state.
 */
public final class Srl extends RobotMethod {
  public static final String NAME = "srl";

  @Override
  public Identity identity() {
    return new Identity(
        Family.ROBOT,
        NAME,
        "State representation",
        "Use it to learn a few numbers that say where a robot is, from its frames, actions and rewards.");
  }

  @Override
  List<Setting<?>> lossSettings() {
    return Stream.<Setting<?>>concat(
            Stream.of(
                SrlSettings.LOSSES,
                SrlSettings.BETA,
                SrlSettings.OCCLUSION,
                SrlSettings.DAE,
                SrlSettings.INVERSE_MODEL,
                SrlSettings.EPISODE_PAIRS,
                SrlSettings.L1,
                SrlSettings.L2),
            Stream.of(SrlSettings.Prior.values()).map(SrlSettings.Prior::weight))
        .toList();
  }

  @Override
  public Map<String, String> paperPreset() {
    return published(Map.of("losses", Term.INVERSE.word(), "network", "cnn", "epochs", "30"));
  }

  @Override
  public List<Setting<?>> deciding() {
    return List.of(CommonSettings.PRESET, SrlSettings.NETWORK, SrlSettings.LOSSES);
  }

  /** A divided state is as large as its parts, unless its size is given. */
  @Override
  public Settings resolve(Map<String, String> given) {
    Map<String, String> sized = new HashMap<>(given);
    Losses.tryParse(given.getOrDefault(SrlSettings.LOSSES.name(), ""))
        .map(losses -> Integer.toString(losses.claimed()))
        .filter(CommonSettings.LATENTS::accepts)
        .ifPresent(claimed -> sized.putIfAbsent(CommonSettings.LATENTS.name(), claimed));
    return super.resolve(sized);
  }

  @Override
  public Optional<String> recommendation(Dataset dataset) {
    return Optional.of(
            "This is a robot's recording, and its actions and rewards can guide the state.")
        .filter(reason -> Recording.isIn(dataset.columns()));
  }

  private static Losses losses(Settings settings) {
    return Losses.parse(settings.get(SrlSettings.LOSSES));
  }

  private static boolean isRandom(Settings settings) {
    return losses(settings).terms().allMatch(Term.RANDOM::equals);
  }

  @Override
  public ItemSplit split(Settings settings, Dataset dataset) {
    return Episodes.split(settings, dataset, true);
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    Losses losses = losses(settings);
    int latents = settings.get(CommonSettings.LATENTS);
    losses.check(latents);
    List<String> advice = super.advice(settings, dataset);
    Steps steps = new Steps(dataset, split(settings, dataset));
    for (Term term : losses.terms().toList()) {
      lack(term, steps, settings, dataset)
          .ifPresent(
              reason -> {
                throw new BadInputException("losses: " + term.word() + " " + reason);
              });
      if (losses.isDivided() && term.seesWholeState()) {
        advice.add(
            term.word()
                + " looks at the whole state, and not only at the dimensions that it is given");
      }
    }
    if (losses.has(Term.PERCEPTUAL)) {
      Judges.network(settings, channels(settings, dataset));
    }
    if (losses.terms().allMatch(Term.FORWARD::equals)) {
      advice.add("forward alone is content with a state that never changes; add inverse");
    }
    if (losses.has(Term.MUTUAL_INFORMATION) && settings.get(CommonSettings.BATCH) < 4 * latents) {
      advice.add(
          "mutual-information needs a batch several times as large as the state, or any state seems to explain the reward");
    }
    if (losses.has(Term.TRIPLET) && CommonSettings.isPaper(settings) && !isPretrained(settings)) {
      advice.add(
          "srl-zoo's triplets use a frozen ImageNet ResNet-18; for that, set network to resnet and name its weights");
    }
    return advice;
  }

  /** The wizard's preview of the data is in its own colours, whatever the settings say. */
  private static int channels(Settings settings, Dataset dataset) {
    return CommonSettings.channels(settings, dataset.shape().channels());
  }

  /** Says what a loss needs that the training frames do not have. */
  private static Optional<String> lack(Term term, Steps steps, Settings settings, Dataset dataset) {
    String reason = "";
    if (term.needsActions() && steps.actionCount() == 0) {
      reason = "needs discrete actions, and this recording's are continuous";
    } else if (term == Term.PRIORS && !steps.hasContrasts()) {
      reason =
          "has no usable pairs: it needs two training steps with the same action and different rewards, and "
              + (steps.rewardsVary()
                  ? "each action always earns the same"
                  : "every reward is the same")
              + "; record more, or use inverse";
    } else if (term.needsRewards() && !steps.rewardsVary()) {
      reason = "has nothing to learn from, as every reward in the training episodes is the same";
    } else if (term == Term.REWARD && steps.isSparse() && !steps.anyRewarded()) {
      reason =
          "has nothing to learn from, as no step in the training episodes has a reward above 0";
    } else if (term == Term.EPISODE_PRIOR && steps.trainingEpisodes() < 2) {
      reason = "needs at least two episodes to train on";
    } else if (term == Term.TRIPLET && dataset.secondView().isEmpty()) {
      reason = "needs a recording with two cameras";
    } else if (term == Term.TRIPLET && cameras(settings) == 2) {
      reason =
          "compares the two cameras, so the encoder must see one at a time; set cameras to first";
    }
    return Optional.of(reason).filter(text -> !text.isEmpty());
  }

  @Override
  public Settings settle(Settings settings, Dataset dataset) {
    Settings settled =
        super.settle(settings, dataset).with(SrlSettings.LOSSES, losses(settings).toString());
    return isRandom(settings) ? settled.with(CommonSettings.STEPS, 1) : settled;
  }

  @Override
  public Architecture architecture(Settings settings, Dataset dataset) {
    Losses losses = losses(settings);
    return new StateNetwork(
        dataset.shape(),
        body(settings),
        settings.get(SrlSettings.WIDTH),
        cameras(settings),
        losses.has(Term.VAE),
        isPretrained(settings),
        0,
        losses.parts(settings.get(CommonSettings.LATENTS)),
        Recording.of(dataset.columns())
            .flatMap(Recording::actions)
            .map(Column::levels)
            .orElse(List.of()),
        losses.has(Term.PERCEPTUAL) ? Judges.network(settings, dataset.shape().channels()) : null);
  }

  @Override
  public Map<String, Weights> startingWeights(Settings settings, Dataset dataset) {
    Map<String, Weights> weights = super.startingWeights(settings, dataset);
    if (losses(settings).has(Term.PERCEPTUAL)) {
      weights.putAll(Judges.weights(settings));
    }
    return weights;
  }

  @Override
  public Learner learner(Setup setup) {
    StateLoss loss = new StateLoss(setup);
    return isRandom(setup.settings()) ? Learner.measuring("state", loss) : minimising(setup, loss);
  }
}
