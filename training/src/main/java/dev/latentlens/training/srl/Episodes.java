package dev.latentlens.training.srl;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Recording;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Seeds;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.ItemSplit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/**
 * Chooses the frames to learn from. Whole episodes are held out, as a frame's neighbours are much
 * like it.
 */
final class Episodes {
  private Episodes() {}

  /** Returns how many frames from the start are used. */
  static int used(int limit, int count) {
    return limit == 0 ? count : Math.min(limit, count);
  }

  /**
   * Splits the frames. With {@code steps}, only those count whose next frame is in the same part.
   */
  static ItemSplit split(Settings settings, Dataset dataset, boolean steps) {
    Recording recording = Recording.of(dataset.columns()).orElseThrow();
    int used = used(settings.get(SrlSettings.FRAMES), dataset.count());
    double[] earnings = recording.earnings();
    // A split that the data names, or a subset, is kept.
    ItemSplit given =
        ItemSplit.of(dataset, settings.with(CommonSettings.VALIDATION, 0.0), List.of());
    BitSet training = among(given.training(), used);
    BitSet validation = among(given.validation(), used);
    if (validation.isEmpty()) {
      validation.or(heldOut(recording, training, settings));
      training.andNot(validation);
    }
    Function<BitSet, int[]> usable =
        part ->
            Arrays.stream(
                    Seeds.permutation(
                        used, Seeds.stream(settings.get(CommonSettings.SEED), "frames", 0)))
                .filter(part::get)
                .filter(
                    frame ->
                        !steps
                            || (recording.hasNext(frame)
                                && part.get(frame + 1)
                                && !Double.isNaN(earnings[frame])
                                && recording
                                    .actions()
                                    .map(actions -> !Double.isNaN(actions.value(frame)))
                                    .orElse(true)))
                .toArray();
    int[] learned = usable.apply(training);
    int[] held = usable.apply(validation);
    if (learned.length < 2) {
      throw new BadInputException(
          "only "
              + learned.length
              + " of the "
              + used
              + " frames can be learned from"
              + (steps ? ", as each needs a next frame in its episode" : ""));
    }
    return new ItemSplit(learned, held, dataset.count() - learned.length - held.length);
  }

  private static BitSet among(int[] frames, int used) {
    BitSet set = new BitSet();
    Arrays.stream(frames).filter(frame -> frame < used).forEach(set::set);
    return set;
  }

  /** With too few episodes to spare one, the end of the recording stands in. */
  private static BitSet heldOut(Recording recording, BitSet frames, Settings settings) {
    double share = settings.get(CommonSettings.VALIDATION);
    List<Recording.Episode> episodes =
        recording.episodes().stream()
            .filter(episode -> !frames.get(episode.first(), episode.end()).isEmpty())
            .toList();
    int wanted = (int) Math.min(episodes.size() - 1L, Math.round(share * episodes.size()));
    BitSet held = new BitSet();
    if (wanted > 0) {
      Arrays.stream(
              Seeds.permutation(
                  episodes.size(), Seeds.stream(settings.get(CommonSettings.SEED), "episodes", 0)))
          .limit(wanted)
          .mapToObj(episodes::get)
          .forEach(episode -> held.set(episode.first(), episode.end()));
      held.and(frames);
    } else {
      frames.stream()
          .skip(frames.cardinality() - (int) (share * frames.cardinality()))
          .forEach(held::set);
    }
    return held;
  }
}
