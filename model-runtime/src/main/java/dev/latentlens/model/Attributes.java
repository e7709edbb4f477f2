package dev.latentlens.model;

import dev.latentlens.data.Classes;
import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** How attributes lie in a condition, the decoder's second input: one one-hot block each. */
public record Attributes(List<Attribute> all) {
  public static final Attributes NONE = new Attributes(List.of());

  /** Returns a model's attributes, which for most models are none. */
  public static Attributes of(Model model) {
    return model.as(Conditioned.class).map(Conditioned::attributes).orElse(NONE);
  }

  public int count() {
    return all.size();
  }

  public Attribute get(int attribute) {
    return all.get(attribute);
  }

  /** Returns the length of a condition. */
  public int width() {
    return offset(count());
  }

  /** Returns where an attribute's block starts. */
  public int offset(int attribute) {
    return all.stream().limit(attribute).mapToInt(Attribute::size).sum();
  }

  /** Builds conditions from the index of each row's value of each attribute. */
  public Matrix oneHot(int rows, IntBinaryOperator valueOfRowAndAttribute) {
    int width = width();
    float[] conditions = new float[rows * width];
    for (int attribute = 0; attribute < count(); attribute++) {
      int offset = offset(attribute);
      for (int row = 0; row < rows; row++) {
        conditions[row * width + offset + valueOfRowAndAttribute.applyAsInt(row, attribute)] = 1;
      }
    }
    return new Matrix(rows, width, conditions);
  }

  /** Returns conditions in which each attribute has its commonest value. */
  public Matrix commonest(int rows) {
    return oneHot(rows, (row, attribute) -> get(attribute).commonest());
  }

  /** Returns the value that scores highest in an attribute's block of one row. */
  public int likeliest(Matrix scores, int row, int attribute) {
    int start = row * scores.width() + offset(attribute);
    float[] values = scores.values();
    return IntStream.range(0, get(attribute).size())
        .reduce(0, (best, next) -> values[start + next] > values[start + best] ? next : best);
  }

  /** Returns an item's value of an attribute, or {@link Classes#MISSING} if no column has it. */
  public int stated(List<Column> columns, int item, int attribute) {
    return columns.stream()
        .filter(column -> column.name().equalsIgnoreCase(get(attribute).name()))
        .sorted(Comparator.comparing(column -> !column.name().equals(get(attribute).name())))
        .mapToInt(column -> get(attribute).indexIn(column, item))
        .findFirst()
        .orElse(Classes.MISSING);
  }
}
