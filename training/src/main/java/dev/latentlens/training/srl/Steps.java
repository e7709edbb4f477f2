package dev.latentlens.training.srl;

import dev.latentlens.analysis.Moments;
import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Recording;
import dev.latentlens.task.Seeds;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.ItemSplit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What happened at each frame of a recording, as the losses need it. */
final class Steps {
  final Recording recording;

  private final int[] training;
  private final double[] earnings;
  private final int[] actions;
  private final int actionCount;
  private final Moments spread;
  private final boolean sparse;

  /** For each action that has earned more than one reward in training, its frames by reward. */
  private final List<List<int[]>> contrasts;

  Steps(Dataset dataset, ItemSplit split) {
    recording = Recording.of(dataset.columns()).orElseThrow();
    training = split.training();
    earnings = Arrays.stream(recording.earnings()).map(reward -> reward + 0.0).toArray();
    Optional<Column> column = recording.actions();
    actions =
        IntStream.range(0, dataset.count())
            .map(frame -> column.map(known -> (int) known.value(frame)).orElse(0))
            .toArray();
    actionCount = column.map(known -> known.levels().size()).orElse(0);
    spread = Moments.of(floats(training, frame -> earnings[frame]));
    sparse =
        Arrays.stream(training)
            .allMatch(frame -> earnings[frame] == 0 || Math.abs(earnings[frame]) == 1);
    contrasts =
        Arrays.stream(training)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    frame -> actions[frame],
                    TreeMap::new,
                    Collectors.groupingBy(
                        frame -> earnings[frame], TreeMap::new, Collectors.toList())))
            .values()
            .stream()
            .filter(byReward -> byReward.size() > 1)
            .map(
                byReward ->
                    byReward.values().stream()
                        .map(frames -> frames.stream().mapToInt(frame -> frame).toArray())
                        .toList())
            .toList();
  }

  private static float[] floats(int[] frames, IntToDoubleFunction value) {
    float[] values = new float[frames.length];
    for (int row = 0; row < values.length; row++) {
      values[row] = (float) value.applyAsDouble(frames[row]);
    }
    return values;
  }

  int actionCount() {
    return actionCount;
  }

  /** Tells whether the rewards are all −1, 0 or 1, and so are classes. */
  boolean isSparse() {
    return sparse;
  }

  boolean rewardsVary() {
    return spread.variance() > 0;
  }

  boolean anyRewarded() {
    return Arrays.stream(training).anyMatch(frame -> earnings[frame] > 0);
  }

  /**
   * Tells whether some action has earned different rewards, which the causality prior learns from.
   */
  boolean hasContrasts() {
    return !contrasts.isEmpty();
  }

  long trainingEpisodes() {
    return Arrays.stream(training).map(recording::episodeOf).distinct().count();
  }

  /**
   * Returns a batch in which some pair has one action and two rewards, replacing two frames if none
   * has.
   */
  int[] withContrast(int[] frames, SplittableRandom random) {
    for (int first : frames) {
      if (Arrays.stream(frames).anyMatch(second -> contrast(first, second))) {
        return frames;
      }
    }
    List<int[]> byReward = contrasts.get(random.nextInt(contrasts.size()));
    int one = random.nextInt(byReward.size());
    int[] kinds = {one, (one + random.nextInt(1, byReward.size())) % byReward.size()};
    int[] mended = frames.clone();
    for (int row = 0; row < kinds.length; row++) {
      int[] kind = byReward.get(kinds[row]);
      mended[row] = kind[random.nextInt(kind.length)];
    }
    return mended;
  }

  private boolean contrast(int first, int second) {
    return actions[first] == actions[second] && earnings[first] != earnings[second];
  }

  /** Returns the pairs of rows with one action, and if {@code contrasting} with two rewards. */
  Pairs pairs(int[] frames, boolean contrasting) {
    IntStream.Builder firsts = IntStream.builder();
    IntStream.Builder seconds = IntStream.builder();
    for (int i = 0; i < frames.length; i++) {
      for (int j = i + 1; j < frames.length; j++) {
        if (contrasting
            ? contrast(frames[i], frames[j])
            : actions[frames[i]] == actions[frames[j]]) {
          firsts.add(i);
          seconds.add(j);
        }
      }
    }
    return new Pairs(firsts.build().toArray(), seconds.build().toArray());
  }

  /** Pairs each row with another. Balanced, half of those are of its own episode where it can. */
  Pairs episodePairs(int[] frames, boolean balanced, SplittableRandom random) {
    int[] partners = Seeds.permutation(frames.length, random);
    for (int row = 0; balanced && row < frames.length; row++) {
      int own = row;
      boolean same = random.nextBoolean();
      int[] fitting =
          IntStream.range(0, frames.length)
              .filter(other -> other != own && sameEpisode(frames[own], frames[other]) == same)
              .toArray();
      partners[row] = fitting.length == 0 ? partners[row] : fitting[random.nextInt(fitting.length)];
    }
    return new Pairs(IntStream.range(0, frames.length).toArray(), partners);
  }

  private boolean sameEpisode(int first, int second) {
    return recording.episodeOf(first) == recording.episodeOf(second);
  }

  /** Returns a column that is 1 for the pairs of one episode. */
  Tensor sameEpisodes(int[] frames, Pairs pairs) {
    return Tensor.of(
        floats(pairs.first(), row -> sameEpisode(frames[row], frames[pairs.second()[row]]) ? 1 : 0),
        frames.length,
        1);
  }

  /** Returns for each frame another of its episode, among the first {@code used}. */
  int[] otherMoments(int[] frames, int used, SplittableRandom random) {
    return Arrays.stream(frames)
        .map(
            frame -> {
              Recording.Episode episode = recording.episode(recording.episodeOf(frame));
              int length = Math.min(used, episode.end()) - episode.first();
              return episode.first()
                  + (frame - episode.first() + random.nextInt(1, length)) % length;
            })
        .toArray();
  }

  Tensor actions(int[] frames) {
    return Tensor.oneHot(Arrays.stream(frames).map(frame -> actions[frame]).toArray(), actionCount);
  }

  /** Returns one-hot rows of whether a step was rewarded. A penalty counts as no reward. */
  Tensor rewarded(int[] frames) {
    return Tensor.oneHot(
        Arrays.stream(frames).map(frame -> earnings[frame] > 0 ? 1 : 0).toArray(), 2);
  }

  /** Returns a column of the rewards, standardised over the training frames. */
  Tensor rewards(int[] frames) {
    return Tensor.of(
        floats(frames, frame -> spread.standardised(earnings[frame])), frames.length, 1);
  }
}
