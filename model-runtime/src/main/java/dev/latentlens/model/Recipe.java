package dev.latentlens.model;

import dev.latentlens.data.Classes;
import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.task.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All that a decoder needs for one picture. Never change the arrays.
 *
 * @param condition the attributes, for a {@link Conditioned} model; otherwise empty
 */
public record Recipe(float[] code, float[] condition) {
  public static final Recipe NONE = new Recipe(new float[0], new float[0]);

  /** Returns the middle of the prior, with the commonest attributes. */
  public static Recipe neutral(Model model) {
    return new Recipe(new float[model.latents()], Attributes.of(model).commonest(1).values());
  }

  /** Encodes an item's picture. One from outside the data has no columns. */
  public static Recipe of(Model model, Picture picture, List<Column> columns, int item) {
    return of(model, picture, columns, item, encode(model, picture));
  }

  /** Gives a code the attributes in its item's columns, and where they lack one, the one seen. */
  public static Recipe of(
      Model model, Picture picture, List<Column> columns, int item, float[] code) {
    Attributes attributes = Attributes.of(model);
    return new Recipe(
        code,
        attributes
            .oneHot(
                1,
                (row, attribute) -> {
                  int stated = attributes.stated(columns, item, attribute);
                  return stated != Classes.MISSING
                      ? stated
                      : attributes.likeliest(
                          model.as(Conditioned.class).orElseThrow().judge(picture.pixels()),
                          0,
                          attribute);
                })
            .values());
  }

  private static float[] encode(Model model, Picture picture) {
    return model
        .as(Encoder.class)
        .orElseThrow(() -> new BadInputException("this model cannot encode pictures"))
        .encode(picture.pixels())
        .codes()
        .row(0);
  }

  /** Returns the pictures of recipes, as {@link Decoder#decode} lays them out. */
  public static float[] decode(Model model, List<Recipe> recipes) {
    Matrix codes = Matrix.ofRows(recipes.stream().map(Recipe::code).toList());
    return model
        .as(Conditioned.class)
        .map(
            decoder ->
                decoder.decode(
                    codes, Matrix.ofRows(recipes.stream().map(Recipe::condition).toList())))
        .orElseGet(
            () ->
                model
                    .as(Decoder.class)
                    .orElseThrow(() -> new BadInputException("this model has no decoder"))
                    .decode(codes));
  }

  public static List<Picture> pictures(Model model, List<Recipe> recipes) {
    float[] values = decode(model, recipes);
    return IntStream.range(0, recipes.size())
        .mapToObj(i -> Picture.fromUnit(model.shape(), values, i))
        .toList();
  }

  public Recipe withCode(float[] next) {
    return new Recipe(next, condition);
  }

  /** Returns this with one dimension of the code changed. */
  public Recipe with(int dimension, double value) {
    float[] next = code.clone();
    next[dimension] = (float) value;
    return withCode(next);
  }

  public boolean isSameAs(Recipe other) {
    return Arrays.equals(code, other.code) && Arrays.equals(condition, other.condition);
  }
}
