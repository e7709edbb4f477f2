package dev.latentlens.scoring;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.analysis.Moments;
import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.analysis.metric.Inapplicable;
import dev.latentlens.analysis.metric.Votes;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.task.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Lin et al. (2020): each encoder's FactorVAE score, with another model's codes as the factors. */
final class Centrality {
  /** Bounds the work for a very wide code, whose most used dimensions then stand in for it. */
  private static final int MOST_FACTORS = 32;

  private Centrality() {}

  /** Returns the scores by encoder, in rows, and by the model that made the pictures. */
  static double[][] table(List<RunScores> runs, Effort effort, Progress progress) {
    List<BiFunction<Integer, Long, List<Recipe>>> priors = new ArrayList<>();
    for (RunScores run : runs) {
      try {
        run.source().encoder();
        priors.add(run.source().samples());
      } catch (Inapplicable e) {
        throw new Inapplicable(run.name() + ": " + e.getMessage());
      }
    }
    int groupsEach = effort == Effort.FULL ? 100 : 10;
    int size = effort == Effort.FULL ? 100 : 24;
    double[][] table = new double[runs.size()][runs.size()];
    for (int maker = 0; maker < runs.size(); maker++) {
      Model model = runs.get(maker).source().model();
      // The groups together are a sample of the prior, and so give each dimension's spread.
      List<List<Matrix>> seen = runs.stream().<List<Matrix>>map(run -> new ArrayList<>()).toList();
      int factors = Math.min(model.latents(), MOST_FACTORS);
      int groups = groupsEach * factors;
      List<Dimension> ranked = Dimension.ranked(runs.get(maker).source().dimensions());
      for (int group = 0; group < groups; group++) {
        progress.report(
            "ModelCentrality", (long) maker * groups + group, (long) runs.size() * groups);
        int held = ranked.get(group % factors).index();
        List<Recipe> free = priors.get(maker).apply(size, (long) group);
        List<Picture> pictures =
            Recipe.pictures(
                model,
                free.stream().map(recipe -> recipe.with(held, free.get(0).code()[held])).toList());
        for (int reader = 0; reader < runs.size(); reader++) {
          ModelSource source = runs.get(reader).source();
          seen.get(reader)
              .add(
                  source
                      .encoder()
                      .encode(ModelSource.pixels(pictures, source.model().shape()))
                      .codes());
        }
      }
      for (int reader = 0; reader < runs.size(); reader++) {
        table[reader][maker] = score(seen.get(reader), factors);
      }
    }
    return table;
  }

  /** Scores groups in which each factor in turn was held still. */
  static double score(List<Matrix> groups, int factors) {
    Votes votes =
        new Votes(
            Moments.variances(
                Matrix.ofRows(
                    groups.stream()
                        .flatMap(group -> IntStream.range(0, group.rows()).mapToObj(group::row))
                        .toList())),
            factors);
    IntStream.range(0, groups.size())
        .forEach(group -> votes.add(group % factors, groups.get(group)));
    return votes.accuracy(votes);
  }
}
