package dev.latentlens.training.flow;

import dev.latentlens.model.FlowModel;
import dev.latentlens.model.FlowNetwork;
import dev.latentlens.nn.Posterior;
import dev.latentlens.nn.Potentials;
import dev.latentlens.sequence.Sequences;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Seeds;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Setup;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The bound on a sequence, with the Hamilton-Jacobi loss. Sums over its steps are estimated from a
 * few of them, drawn at random and scaled up.
 */
final class FlowLoss implements Function<Batch, Loss> {
  private final Setup setup;
  private final FlowModel model;
  private final Potentials forces;
  private final Sequences sequences;
  private final int flows;
  private final int steps;

  FlowLoss(Setup setup) {
    this.setup = setup;
    FlowNetwork network = (FlowNetwork) setup.architecture();
    model = network.build(setup.weights());
    flows = network.flows();
    steps = network.plan().steps();
    forces =
        new Potentials(
            setup.weights(), "force", flows, network.latents(), network.width(), network.bounded());
    sequences = network.plan().of(setup.dataset());
  }

  @Override
  public Loss apply(Batch batch) {
    Settings settings = setup.at(batch.step());
    // The transformations take turns, so that each is about as common in a batch as any other.
    int first = batch.random().nextInt(flows);
    int group = settings.get(FlowSettings.GROUP);
    int[] transformations =
        IntStream.range(0, batch.items().length)
            .map(row -> (first + row / group) % flows)
            .toArray();
    Map<Integer, Tensor> drawn = new HashMap<>();
    IntFunction<Tensor> frames =
        step ->
            drawn.computeIfAbsent(
                step,
                unused -> model.images(sequences.frames(batch.items(), transformations, step)));
    Posterior posterior = model.vae().posterior(frames.apply(0), batch.mode());
    Map<String, Tensor> terms = new LinkedHashMap<>();
    Tensor choices;
    if (model.isInferred()) {
      // From here on the transformations are known only through the frames.
      Guess guess =
          Guess.of(
              model,
              posterior,
              IntStream.rangeClosed(0, steps).mapToObj(frames).toList(),
              settings,
              batch);
      choices = guess.choices();
      terms.put("classifier_loss", guess.loss());
    } else {
      choices = model.choices(transformations);
    }
    List<Tensor> path = model.path(posterior.sample(batch.random()), choices);
    Tensor kl = posterior.klByDimension();
    terms.put("reconstruction", reconstruction(path, frames, batch));
    terms.put("kl", kl.sum());
    terms.putAll(regularisers(path, posterior, choices, settings, batch.random()));
    return new Loss(terms.values().stream().reduce(Tensor::plus).orElseThrow(), terms, kl);
  }

  private Tensor reconstruction(List<Tensor> path, IntFunction<Tensor> frames, Batch batch) {
    int wanted = setup.settings().get(FlowSettings.DECODED);
    int[] later =
        Arrays.stream(Seeds.permutation(steps, batch.random()))
            .limit(wanted == 0 ? steps : wanted)
            .map(step -> step + 1)
            .toArray();
    int rows = batch.items().length;
    Tensor logits =
        model
            .vae()
            .logits(
                Arrays.stream(later).mapToObj(path::get).reduce(path.get(0), Tensor::followedBy),
                batch.mode());
    Tensor total = Operators.bernoulliLoss(logits.narrow(0, 0, rows), frames.apply(0));
    Tensor targets = Arrays.stream(later).mapToObj(frames).reduce(Tensor::followedBy).orElseThrow();
    return total
        .plus(
            Operators.bernoulliLoss(logits.narrow(0, rows, rows * later.length), targets)
                .times((double) steps / later.length))
        .times(1.0 / rows);
  }

  /** Looks at one step of each sequence. */
  private Map<String, Tensor> regularisers(
      List<Tensor> path,
      Posterior posterior,
      Tensor choices,
      Settings settings,
      SplittableRandom random) {
    int rows = choices.size(0);
    int[] before = random.ints(rows, 0, steps).toArray();
    double[] times = Arrays.stream(before).mapToDouble(step -> step + 1).toArray();
    Tensor codes =
        path.stream()
            .reduce(Tensor::followedBy)
            .orElseThrow()
            .rows(IntStream.range(0, rows).map(row -> before[row] * rows + row).toArray());
    Potentials potentials = model.potentials();
    Potentials.Point point = potentials.at(codes, potentials.clock(times));

    // A step's spreading lowers the posterior's density at that step and at every later one.
    float[] lasting = new float[rows];
    IntStream.range(0, rows).forEach(row -> lasting[row] = (float) steps * (steps - before[row]));
    Tensor divergence =
        FlowModel.negativeEntropy(posterior)
            .times(steps)
            .minus(logSpread(point, choices).times(Tensor.of(lasting, rows)));
    for (int step = 1; step <= steps; step++) {
      divergence = divergence.minus(model.logPrior(path.get(step), choices, step));
    }

    Tensor residual =
        FlowModel.chosen(
                point.rate(times).plus(forces.at(codes, forces.clock(times)).value().square()),
                choices)
            .reshape(-1)
            .plus(FlowModel.chosen(point.gradient(), choices).square().sum(1).times(0.5));
    Tensor atRest =
        FlowModel.chosen(potentials.at(path.get(0), potentials.clock(0)).gradient(), choices)
            .square()
            .mean()
            .plus(
                FlowModel.chosen(forces.at(path.get(0), forces.clock(0)).value(), choices)
                    .square()
                    .mean());
    return new TreeMap<>(
        Map.of(
            "step_kl_loss", divergence.mean().times(settings.get(FlowSettings.KL_WEIGHT)),
            "hamilton_jacobi_loss",
                residual
                    .square()
                    .mean()
                    .times(steps)
                    .plus(atRest)
                    .times(settings.get(FlowSettings.TRANSPORT_WEIGHT))));
  }

  private Tensor logSpread(Potentials.Point point, Tensor choices) {
    if (setup.settings().get(FlowSettings.SPREAD).equals(FlowSettings.SPREAD.fallback())) {
      return model.logSpread(point, choices);
    }
    float[] ones = new float[model.latents()];
    Arrays.fill(ones, 1);
    return FlowModel.chosen(point.curvature(Tensor.of(ones, 1, ones.length)), choices)
        .plus(1)
        .abs()
        .plus(1e-6)
        .log()
        .sum(1);
  }
}
