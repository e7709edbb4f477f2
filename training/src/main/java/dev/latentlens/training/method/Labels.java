package dev.latentlens.training.method;

import dev.latentlens.data.Classes;
import dev.latentlens.data.Matrix;
import dev.latentlens.model.Attribute;
import dev.latentlens.model.Attributes;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** The columns that a method learns from, as the one-hot targets of its losses. */
public final class Labels {
  private final List<Classes> columns;
  private final Attributes layout;

  public Labels(List<Classes> columns) {
    this.columns = columns;
    layout = new Attributes(columns.stream().map(Attribute::of).toList());
  }

  public Attributes layout() {
    return layout;
  }

  public int value(Batch batch, int row, int attribute) {
    return columns.get(attribute).of(batch.items()[row]);
  }

  public Tensor oneHot(Batch batch, IntBinaryOperator valueOfRowAndAttribute) {
    return Tensor.of(layout.oneHot(batch.items().length, valueOfRowAndAttribute));
  }

  public Tensor truth(Batch batch) {
    return oneHot(batch, (row, attribute) -> value(batch, row, attribute));
  }

  /** Draws, for each attribute of each item, any value but the true one. */
  public Tensor wrong(Batch batch) {
    return oneHot(
        batch,
        (row, attribute) -> {
          int size = layout.get(attribute).size();
          return (value(batch, row, attribute) + batch.random().nextInt(1, size)) % size;
        });
  }

  /** Draws any value, the true one included. */
  public Tensor any(Batch batch) {
    return oneHot(batch, (row, attribute) -> batch.random().nextInt(layout.get(attribute).size()));
  }

  /** Returns the softmax cross-entropy, averaged over the batch and summed over the attributes. */
  public Tensor crossEntropy(Tensor logits, Tensor targets) {
    return IntStream.range(0, layout.count())
        .mapToObj(
            attribute -> {
              int offset = layout.offset(attribute);
              int size = layout.get(attribute).size();
              return Operators.crossEntropy(
                  logits.narrow(1, offset, size), targets.narrow(1, offset, size));
            })
        .reduce(Tensor::plus)
        .orElseThrow();
  }

  /** Returns the share of a batch for which an attribute's true value scores highest. */
  public double accuracy(Tensor logits, Batch batch, int attribute) {
    Matrix scores = logits.toMatrix();
    return (double)
            IntStream.range(0, scores.rows())
                .filter(
                    row -> layout.likeliest(scores, row, attribute) == value(batch, row, attribute))
                .count()
        / scores.rows();
  }
}
