package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.Moments;
import dev.latentlens.analysis.fit.Perceptron;
import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Whether a state and the next one tell that a step was rewarded, as srl-zoo's predict_reward asks.
 */
final class RewardPrediction extends Metric {
  /** One step in so many is learned from, and the rest are the test. */
  private static final int STRIDE = 5;

  private static final Measure BALANCED =
      Measure.higher(
          "reward_balanced_accuracy",
          "The mean of the two accuracies below, for a small network that sees a state and the next. Chance is 0.5.");
  private static final Measure REWARDED =
      Measure.higher(
          "reward_accuracy_rewarded", "The share of the rewarded steps that it recognises.");
  private static final Measure UNREWARDED =
      Measure.higher(
          "reward_accuracy_unrewarded", "The share of the other steps that it recognises.");
  private static final Measure ACCURACY =
      Measure.higher(
          "reward_accuracy", "The share of all steps, which flatters when rewards are rare.");
  private static final Measure LOSS =
      Measure.lower(
          "reward_cross_entropy", "Its loss in nats, with both kinds of step counting equally.");

  RewardPrediction() {
    super("reward", "Reward prediction", List.of(BALANCED, REWARDED, UNREWARDED, ACCURACY, LOSS));
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Track track = trial.track();
    double[] earnings = track.recording().earnings();
    int[] frames =
        Arrays.stream(Seeds.permutation(track.count() - 1, Seeds.stream(0, "rewards", 0)))
            .filter(frame -> track.recording().hasNext(frame) && !Double.isNaN(earnings[frame]))
            .toArray();
    List<int[]> kinds =
        Stream.of(false, true)
            .map(
                rewarded ->
                    IntStream.range(0, frames.length)
                        .filter(row -> (earnings[frames[row]] > 0) == rewarded)
                        .toArray())
            .toList();
    if (kinds.stream().anyMatch(rows -> rows.length < 2)) {
      throw new Inapplicable(
          "it needs two steps with a reward above 0 and two without, and "
              + kinds.get(1).length
              + " of the "
              + frames.length
              + " have one");
    }
    Matrix pairs =
        Matrix.ofRows(
            Arrays.stream(frames)
                .mapToObj(frame -> track.states().slice(frame, frame + 2).values())
                .toList());
    Matrix inputs = Moments.standardised(pairs, pairs);
    ToIntFunction<int[]> learned = rows -> (rows.length - 1) / STRIDE + 1;
    List<int[]> fitted =
        kinds.stream().map(rows -> Arrays.copyOf(rows, learned.applyAsInt(rows))).toList();
    Perceptron network = Perceptron.fit(inputs, fitted.get(0), fitted.get(1), progress);
    // A margin is the log-odds of the right answer.
    List<double[]> margins =
        IntStream.range(0, 2)
            .mapToObj(
                kind ->
                    Arrays.stream(kinds.get(kind))
                        .skip(fitted.get(kind).length)
                        .mapToDouble(row -> (2 * kind - 1) * network.logit(inputs.row(row)))
                        .toArray())
            .toList();
    sheet.put(BALANCED, (accuracy(margins.subList(0, 1)) + accuracy(margins.subList(1, 2))) / 2);
    sheet.put(REWARDED, accuracy(margins.subList(1, 2)));
    sheet.put(UNREWARDED, accuracy(margins.subList(0, 1)));
    sheet.put(ACCURACY, accuracy(margins));
    sheet.put(
        LOSS,
        margins.stream()
            .mapToDouble(
                kind ->
                    Arrays.stream(kind)
                        .map(
                            margin ->
                                Math.max(0, -margin) + Math.log1p(Math.exp(-Math.abs(margin))))
                        .average()
                        .orElseThrow())
            .average()
            .orElseThrow());
  }

  private static double accuracy(List<double[]> margins) {
    return margins.stream()
        .flatMapToDouble(Arrays::stream)
        .map(margin -> margin > 0 ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
