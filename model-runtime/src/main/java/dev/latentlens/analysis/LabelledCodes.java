package dev.latentlens.analysis;

import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.SplitNames;
import dev.latentlens.model.Codes;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Codes with a class each, and which rows a classifier learns from and is tested on. Rows with no
 * class are in none of the parts.
 *
 * @param labels the class of each row
 * @param training the data's own training split, or every row if it has none
 * @param fitted the training rows that are in neither of the two parts below
 * @param validation the rows that choose a classifier's weights
 * @param test the rows that its accuracy is measured on
 */
public record LabelledCodes(
    Matrix codes,
    int[] labels,
    int classes,
    int[] training,
    int[] fitted,
    int[] validation,
    int[] test) {

  /** With fewer, one wrong label among the validation items would decide the weights. */
  private static final int LEAST_TO_VALIDATE = 500;

  /** Takes the parts that the data names, and holds out a share of each class for the others. */
  public static LabelledCodes of(
      Codes codes, List<Column> columns, IntUnaryOperator classOfItem, int classes, String name) {
    int[] labels = Arrays.stream(codes.items()).map(classOfItem).toArray();
    int[] known = IntStream.range(0, labels.length).filter(row -> labels[row] >= 0).toArray();
    Function<String, int[]> part =
        word -> SplitNames.select(word, columns, known, row -> codes.items()[row]);
    int[] published = part.apply(SplitNames.TRAIN);
    int[] training = published.length == 0 ? known : published;
    // The data's validation items are the test if it has no better one.
    List<int[]> heldOut =
        published.length == 0
            ? List.of()
            : Stream.of(SplitNames.TEST, SplitNames.VALIDATION)
                .map(part)
                .filter(rows -> rows.length > 0)
                .toList();
    int[] turn = turns(training, labels, classes);
    IntPredicate tested = row -> heldOut.isEmpty() && turn[row] % 5 == 1;
    IntPredicate validated =
        row -> heldOut.size() < 2 && training.length >= LEAST_TO_VALIDATE && turn[row] % 10 == 4;
    int[] fitted = Arrays.stream(training).filter(tested.or(validated).negate()).toArray();
    int[] validation =
        heldOut.size() == 2 ? heldOut.get(1) : Arrays.stream(training).filter(validated).toArray();
    int[] test =
        heldOut.isEmpty() ? Arrays.stream(training).filter(tested).toArray() : heldOut.get(0);
    if (Arrays.stream(fitted).map(row -> labels[row]).distinct().count() < 2) {
      throw new BadInputException("the training items all have the same \"" + name + "\", or none");
    } else if (test.length == 0) {
      throw new BadInputException(
          "no class of \"" + name + "\" has two items, so none can be held out");
    }
    return new LabelledCodes(
        codes.values(),
        labels,
        classes,
        training,
        fitted,
        validation.length > 0 ? validation : fitted,
        test);
  }

  /** Numbers the rows of each class in a random order. */
  private static int[] turns(int[] rows, int[] labels, int classes) {
    int[] turn = new int[labels.length];
    int[] seen = new int[classes];
    for (int i : Seeds.permutation(rows.length, Seeds.stream(0, "held out", 0))) {
      turn[rows[i]] = seen[labels[rows[i]]]++;
    }
    return turn;
  }

  /** Returns the same rows and parts with other codes. */
  public LabelledCodes with(Matrix other) {
    return new LabelledCodes(other, labels, classes, training, fitted, validation, test);
  }

  /** Returns the test accuracy of always answering the class that is commonest there. */
  public double majorityRate() {
    return (double) Arrays.stream(counts(test)).max().orElseThrow() / test.length;
  }

  public int[] counts(int[] rows) {
    int[] counts = new int[classes];
    Arrays.stream(rows).forEach(row -> counts[labels[row]]++);
    return counts;
  }

  /** Returns one dimension's values on the training rows, sorted, for each class. */
  public float[][] byClass(int dimension) {
    int[] left = counts(training);
    float[][] values = Arrays.stream(left).mapToObj(float[]::new).toArray(float[][]::new);
    for (int row : training) {
      values[labels[row]][--left[labels[row]]] = codes.values()[row * codes.width() + dimension];
    }
    Arrays.stream(values).forEach(Arrays::sort);
    return values;
  }
}
