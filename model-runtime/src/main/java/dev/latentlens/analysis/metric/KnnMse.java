package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.Neighbours;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Recording;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** KNN-MSE of Lesort et al. (2017): whether frames with like states are close in truth. */
public final class KnnMse extends Metric {
  private static final Measure ERROR =
      Measure.lower(
          "knn_mse",
          "The mean squared true distance from a frame to its five nearest in the learned space.");
  private static final Measure ELSEWHERE =
      Measure.lower(
          "knn_mse_other_episodes",
          "The same with neighbours from other episodes only, which remembering a path does not help.");
  private static final Measure FLOOR =
      Measure.neutral(
          "knn_mse_true_states",
          "What the true states themselves score, and so the least that knn_mse can be.");

  /** How many frames are drawn, how many neighbours each has, and what decides the draw. */
  public record Plan(int samples, int neighbours, int seed) {
    public static final Plan USUAL = new Plan(2000, 5, 1);

    public int[] queries(int frames) {
      return Arrays.copyOf(
          Seeds.permutation(frames, Seeds.stream(seed, "knn", 0)), Math.min(samples, frames));
    }
  }

  KnnMse() {
    super("knn_mse", "KNN-MSE", List.of(ERROR, ELSEWHERE, FLOOR));
  }

  /** Returns the score, or throws {@link Inapplicable}. */
  public static double of(Track track, Plan plan, Progress progress) {
    return error(
        track.states(),
        track.table(track.recording().trueState()),
        plan,
        frame -> other -> other != frame,
        progress);
  }

  private static double error(
      Matrix states,
      Matrix truth,
      Plan plan,
      IntFunction<IntPredicate> candidates,
      Progress progress) {
    if (states.rows() < 2) {
      throw new Inapplicable("it needs at least two frames");
    }
    int[] queries = plan.queries(states.rows());
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    for (int first = 0; first < queries.length; first += 100) {
      progress.report("Finding neighbours", first, queries.length);
      Arrays.stream(queries, first, Math.min(queries.length, first + 100))
          .parallel()
          .mapToObj(
              frame ->
                  Arrays.stream(
                          Neighbours.of(
                                  states,
                                  states.row(frame),
                                  plan.neighbours(),
                                  Neighbours.Metric.EUCLIDEAN,
                                  candidates.apply(frame))
                              .rows())
                      .mapToDouble(other -> square(truth.row(frame), truth.row(other)))
                      .toArray())
          .toList()
          .forEach(distances -> Arrays.stream(distances).forEach(squares));
    }
    return squares.getAverage();
  }

  private static double square(float[] a, float[] b) {
    return IntStream.range(0, a.length).mapToDouble(d -> Math.pow((double) a[d] - b[d], 2)).sum();
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Track track = trial.track();
    Recording recording = track.recording();
    Matrix truth = track.table(recording.trueState());
    sheet.put(ERROR, of(track, Plan.USUAL, progress));
    if (recording.episodeOf(track.count() - 1) == 0) {
      sheet.omit(ELSEWHERE, "there is only one episode");
    } else {
      sheet.put(
          ELSEWHERE,
          error(
              track.states(),
              truth,
              Plan.USUAL,
              frame -> {
                Recording.Episode own = recording.episode(recording.episodeOf(frame));
                return other -> other < own.first() || other >= own.end();
              },
              progress));
    }
    sheet.put(FLOOR, of(new Track(recording, truth), Plan.USUAL, progress));
  }
}
