package dev.latentlens.training.srl;

import dev.latentlens.model.StateModel;
import dev.latentlens.model.StateNetwork;
import dev.latentlens.model.StatePart;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Layers;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Posterior;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Setup;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The weighted sum of the chosen losses, with the small networks that only they need. */
final class StateLoss implements Function<Batch, Loss> {
  static final String KL = "kl_loss";
  static final String L1 = "l1_loss";
  static final String L2 = "l2_loss";

  /**
   * A head sees a state and its change magnified. That says what two states do, but is learned from
   * far sooner.
   */
  private static final double CHANGE_GAIN = 10;

  private final Setup setup;
  private final Losses losses;
  private final StateModel model;
  private final Steps steps;
  private final Map<Term, Layer> heads = new EnumMap<>(Term.class);
  private final Optional<StateModel> judge;
  private final List<Tensor> penalised;

  StateLoss(Setup setup) {
    this.setup = setup;
    StateNetwork network = (StateNetwork) setup.architecture();
    losses = Losses.parse(setup.settings().get(SrlSettings.LOSSES));
    model = network.build(setup.weights());
    steps = new Steps(setup.dataset(), setup.split());
    losses.terms().forEach(term -> heads.put(term, head(term)));
    judge =
        Optional.ofNullable(network.judge()).map(frozen -> Judges.restore(frozen, setup.frozen()));
    penalised =
        RobotMethod.learned(setup).entrySet().stream()
            .filter(named -> !named.getKey().endsWith("bias"))
            .map(Map.Entry::getValue)
            .toList();
  }

  private StatePart part(Term term) {
    return losses.partOf(term, model.latents());
  }

  private Layer head(Term term) {
    Layers layers = new Layers(setup.weights());
    int inputs = 2 * part(term).size();
    return switch (term) {
      case INVERSE ->
          setup.settings().get(SrlSettings.INVERSE_MODEL).equals("mlp")
              ? layers.perceptron("inverse", inputs, 128, 128, steps.actionCount())
              : layers.perceptron("inverse", inputs, steps.actionCount());
      case REWARD -> layers.perceptron("reward", inputs, 16, 16, steps.isSparse() ? 2 : 1);
      case EPISODE_PRIOR -> layers.perceptron("episode_critic", 2 * model.latents(), 64, 64, 1);
      default -> Layer.IDENTITY;
    };
  }

  @Override
  public Loss apply(Batch batch) {
    return new Sum(batch).loss();
  }

  /** One batch of frames, followed in every tensor by the frames that came after them. */
  private final class Sum {
    private final Batch batch;
    private final Settings settings;
    private final int[] frames;
    private final Tensor pictures;
    private final Map<String, Tensor> terms = new LinkedHashMap<>();
    private StateModel.@Nullable States encoded;
    private @Nullable Tensor kl;

    Sum(Batch batch) {
      this.batch = batch;
      settings = setup.at(batch.step());
      frames =
          losses.has(Term.PRIORS) && batch.mode() instanceof Mode.Training
              ? steps.withContrast(batch.items(), batch.random())
              : batch.items();
      Tensor first = Arrays.equals(frames, batch.items()) ? batch.images() : setup.images(frames);
      pictures =
          model.standardised(
              first.followedBy(
                  setup.images(Arrays.stream(frames).map(frame -> frame + 1).toArray())));
    }

    Loss loss() {
      losses.entries().forEach(entry -> add(entry.term(), entry.weight()));
      if (settings.get(SrlSettings.L1) > 0) {
        terms.put(
            L1,
            total(penalised.stream().map(weight -> weight.abs().sum()))
                .times(settings.get(SrlSettings.L1)));
      }
      if (settings.get(SrlSettings.L2) > 0) {
        terms.put(
            L2,
            total(
                    penalised.stream()
                        .map(weight -> Operators.rowNorms(weight.reshape(1, -1), 2).sum()))
                .times(settings.get(SrlSettings.L2) / penalised.size()));
      }
      return new Loss(total(terms.values().stream()), terms, model.parts().size() == 1 ? kl : null);
    }

    private static Tensor total(Stream<Tensor> values) {
      return values.reduce(Tensor::plus).orElseGet(() -> Tensor.scalar(0));
    }

    private StateModel.States both() {
      if (encoded == null) {
        encoded = model.states(pictures, batch.mode());
      }
      return encoded;
    }

    private Tensor now() {
      return both().values().narrow(0, 0, frames.length);
    }

    private Tensor next() {
      return both().values().narrow(0, frames.length, frames.length);
    }

    private void add(Term term, double weight) {
      switch (term) {
        case PRIORS -> priors(weight);
        case VAE -> variational(weight);
        case PERCEPTUAL, RANDOM -> {}
        default -> terms.put(term.logged(), single(term).times(weight));
      }
    }

    private Tensor single(Term term) {
      StatePart part = part(term);
      Layer head = Objects.requireNonNull(heads.get(term));
      Supplier<Tensor> guess =
          () ->
              head.apply(part.of(now()).joined(part.of(next().minus(now())).times(CHANGE_GAIN), 1));
      return switch (term) {
        case AUTOENCODER -> redrawn(part.of(both().values()));
        case DAE -> redrawn(part.of(model.states(occluded(), batch.mode()).values()));
        case FORWARD ->
            model
                .predicted(part.of(now()), steps.actions(frames))
                .minus(part.of(next()))
                .square()
                .mean();
        case INVERSE -> Operators.crossEntropy(guess.get(), steps.actions(frames));
        case REWARD ->
            steps.isSparse()
                ? Operators.crossEntropy(guess.get(), steps.rewarded(frames))
                : guess.get().minus(steps.rewards(frames)).square().mean();
        case REWARD_PRIOR -> Formulas.rewardPrior(now(), steps.rewards(frames));
        case MUTUAL_INFORMATION -> Formulas.mutualInformation(now(), steps.rewards(frames));
        case EPISODE_PRIOR -> episodes(head);
        case TRIPLET -> triplet();
        default -> throw new IllegalArgumentException(term + " is not one number");
      };
    }

    /** The mean squared error of the frames plus that of the next ones. */
    private Tensor redrawn(Tensor part) {
      return model.drawn(part, batch.mode()).minus(pictures).square().mean().times(2);
    }

    private Tensor occluded() {
      return pictures.times(
          Formulas.occlusions(
              pictures.size(0),
              pictures.size(2),
              pictures.size(3),
              settings.get(SrlSettings.OCCLUSION),
              batch.random()));
    }

    private void priors(double weight) {
      Tensor states = now();
      Tensor changes = next().minus(states);
      Pairs same = steps.pairs(frames, false);
      Pairs contrasting = steps.pairs(frames, true);
      for (SrlSettings.Prior prior : SrlSettings.Prior.values()) {
        terms.put(
            prior.logged,
            Formulas.prior(prior, states, changes, same, contrasting)
                .times(weight * settings.get(prior.weight())));
      }
    }

    /**
     * The evidence bound, divided by the values that a frame is compared in, to be of a size with
     * the other losses.
     */
    private void variational(double weight) {
      Posterior posterior = both().posterior().orElseThrow();
      Tensor drawn =
          model.drawn(
              batch.mode() instanceof Mode.Training
                  ? posterior.sample(batch.random())
                  : posterior.mean(),
              batch.mode());
      UnaryOperator<Tensor> compared =
          frame ->
              judge
                  .map(
                      eye ->
                          eye.states(eye.standardised(model.restored(frame)), Mode.INFERENCE)
                              .values())
                  .orElse(frame);
      Tensor gaps =
          compared.apply(drawn).minus(compared.apply(pictures)).reshape(pictures.size(0), -1);
      Losses.Entry error =
          losses.find(Term.PERCEPTUAL).or(() -> losses.find(Term.VAE)).orElseThrow();
      kl = posterior.klByDimension();
      terms.put(error.term().logged(), gaps.square().mean().times(2 * error.weight()));
      terms.put(KL, kl.sum().times(2 * weight * settings.get(SrlSettings.BETA) / gaps.size(1)));
    }

    private Tensor episodes(Layer critic) {
      Pairs pairs =
          steps.episodePairs(
              frames, settings.get(SrlSettings.EPISODE_PAIRS).equals("balanced"), batch.random());
      Tensor states = Formulas.reversed(now());
      return Operators.bernoulliLoss(
          critic.apply(states.joined(states.rows(pairs.second()), 1)),
          steps.sameEpisodes(frames, pairs));
    }

    private Tensor triplet() {
      int[] others =
          steps.otherMoments(
              frames,
              Episodes.used(settings.get(SrlSettings.FRAMES), setup.dataset().count()),
              batch.random());
      Tensor second = setup.secondImages(frames);
      // All three pass together, so that batch norm treats them alike.
      Tensor states =
          model
              .states(
                  pictures
                      .narrow(0, 0, frames.length)
                      .followedBy(model.standardised(second.followedBy(setup.images(others)))),
                  batch.mode())
              .values();
      IntFunction<Tensor> third = index -> states.narrow(0, index * frames.length, frames.length);
      return Formulas.triplet(third.apply(0), third.apply(1), third.apply(2));
    }
  }
}
