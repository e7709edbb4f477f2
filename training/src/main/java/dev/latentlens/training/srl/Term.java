package dev.latentlens.training.srl;

import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import java.util.Locale;
import java.util.stream.Stream;

/** The losses that a state can be learned from. */
public enum Term {
  PRIORS(
      1,
      "Robotic priors: states change slowly, an action has one effect, and rewards tell states apart."),
  INVERSE(2, "Tells the action from a state and the next."),
  FORWARD(
      1,
      "Predicts the next state from a state and an action. Alone, it is content with a constant."),
  REWARD(1, "Tells the reward from a state and the next."),
  AUTOENCODER(1, "Draws the frame again from the state."),
  DAE(1, "Denoising: draws the whole frame from one with a rectangle hidden."),
  VAE(1, "Draws the frame from a noisy state, which keeps states near a normal prior."),
  PERCEPTUAL(1, "With vae: compares frames by a trained denoising run's states, not by pixels."),
  TRIPLET(1, "Two cameras at one moment agree more than one camera at two."),
  REWARD_PRIOR(10, "Makes each dimension correlate with the reward."),
  EPISODE_PRIOR(1, "Hides from a critic whether two states are of one episode."),
  MUTUAL_INFORMATION(1, "Raises what the state as a whole says about the reward."),
  RANDOM(1, "Learns nothing. Alone, it leaves the encoder's random features.");

  private final double weight;
  private final String purpose;

  Term(double weight, String purpose) {
    this.weight = weight;
    this.purpose = purpose;
  }

  /** Returns its name as it is typed. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public double weight() {
    return weight;
  }

  public String purpose() {
    return purpose;
  }

  static Term named(String typed) {
    String word = typed.toLowerCase(Locale.ROOT).replace('_', '-');
    return Stream.of(values())
        .filter(term -> term.word().equals(word))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "losses: there is no loss \""
                        + typed
                        + "\""
                        + Spelling.hint(word, Stream.of(values()).map(Term::word).toList())));
  }

  boolean decodes() {
    return this == AUTOENCODER || this == DAE || this == VAE;
  }

  boolean needsActions() {
    return this == PRIORS || this == INVERSE || this == FORWARD;
  }

  boolean needsRewards() {
    return this == REWARD || this == REWARD_PRIOR || this == MUTUAL_INFORMATION;
  }

  /** Tells whether it looks at every dimension even when the state is divided. */
  boolean seesWholeState() {
    return this == PRIORS
        || this == REWARD_PRIOR
        || this == EPISODE_PRIOR
        || this == MUTUAL_INFORMATION;
  }

  /** Returns the name that srl-zoo logs it under. The priors have four of their own. */
  String logged() {
    return switch (this) {
      case AUTOENCODER -> "reconstruction_loss";
      case DAE -> "denoising_loss";
      case VAE -> "generation_loss";
      case REWARD_PRIOR, EPISODE_PRIOR -> name().toLowerCase(Locale.ROOT);
      default -> name().toLowerCase(Locale.ROOT) + "_loss";
    };
  }
}
