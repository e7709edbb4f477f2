package dev.latentlens.shortcuts;

import dev.latentlens.analysis.Moments;
import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.model.Classifier;
import dev.latentlens.model.DatasetEncoder;
import dev.latentlens.task.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Where a CNN looks when it names a class.
 *
 * @param items how many held-out items it was measured on
 * @param byClass for each class with such items, its most important features
 */
public record HeatMaps(double accuracy, int items, Map<String, List<Feature>> byClass) {
  private static final int TOP = 5;
  private static final int MOST_CLASSES = 24;

  /**
   * A channel of the last convolution.
   *
   * @param importance its weight for the class times its mean over all the held-out items
   */
  public record Feature(int index, double importance, List<Example> examples) {}

  /**
   * One of the items of the class in which a feature is strongest.
   *
   * @param heat the feature's map, over its own maximum
   */
  public record Example(int item, Picture picture, Matrix heat) {}

  public static HeatMaps of(Classifier model, Dataset dataset, int[] heldOut, Progress progress) {
    Column column = Columns.named(model.label().name(), dataset.columns());
    int[] labels =
        Arrays.stream(heldOut).map(item -> model.label().indexIn(column, item)).toArray();
    Matrix features = DatasetEncoder.codesOf(model, dataset, heldOut, progress);
    int[] answers = model.classify(features);
    double[] means = Moments.byColumn(features).stream().mapToDouble(Moments::mean).toArray();
    Matrix classWeights = model.classWeights();
    Map<String, List<Feature>> byClass = new LinkedHashMap<>();
    for (int k :
        Arrays.stream(labels)
            .filter(k -> k >= 0)
            .distinct()
            .sorted()
            .limit(MOST_CLASSES)
            .toArray()) {
      progress.report("Drawing heat maps", k, model.label().size());
      float[] weights = classWeights.row(k);
      List<Feature> important = new ArrayList<>();
      for (int feature : top(IntStream.range(0, means.length), j -> weights[j] * means[j])) {
        List<Example> examples =
            top(
                    IntStream.range(0, labels.length).filter(row -> labels[row] == k),
                    row -> features.at(row, feature))
                .stream()
                .map(row -> example(model, dataset, heldOut[row], feature))
                .toList();
        important.add(new Feature(feature, weights[feature] * means[feature], examples));
      }
      byClass.put(model.label().values().get(k), important);
    }
    long right =
        IntStream.range(0, labels.length).filter(row -> answers[row] == labels[row]).count();
    return new HeatMaps((double) right / labels.length, labels.length, byClass);
  }

  private static List<Integer> top(IntStream candidates, ToDoubleFunction<Integer> score) {
    return candidates
        .boxed()
        .sorted(Comparator.comparingDouble(score).reversed())
        .limit(TOP)
        .toList();
  }

  private static Example example(Classifier model, Dataset dataset, int item, int feature) {
    Picture picture = dataset.picture(item);
    Matrix map = model.activation(picture, feature);
    float[] heat = map.values();
    double most = IntStream.range(0, heat.length).mapToDouble(i -> heat[i]).max().orElseThrow();
    for (int i = 0; i < heat.length && most > 0; i++) {
      heat[i] = (float) (heat[i] / most);
    }
    return new Example(item, picture, map);
  }
}
