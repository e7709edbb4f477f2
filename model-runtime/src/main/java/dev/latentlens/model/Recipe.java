package dev.latentlens.model;

import dev.latentlens.data.Classes;
import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.task.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * All that a decoder needs for one picture. Never change the arrays.
 *
 * @param condition the attributes of a {@link Conditioned} model, the noise of a {@link Generator},
 *     and otherwise empty
 * @param anchor the photograph that the code is a change to, for a {@link PhotoEditor}
 */
public record Recipe(float[] code, float[] condition, Optional<PhotoEditor.Anchor> anchor) {
  /** In place of a side: the plain decoding, and no edit of a photograph. */
  public static final int PLAIN = 0;

  public static final Recipe NONE = new Recipe(new float[0], new float[0]);

  public Recipe(float[] code, float[] condition) {
    this(code, condition, Optional.empty());
  }

  /** Returns the middle of the prior, with the commonest attributes. */
  public static Recipe neutral(Model model) {
    return of(model, new float[model.latents()], Attributes.of(model).commonest(1));
  }

  /** Encodes a picture from outside the data, which is of the model's shape or else is whole. */
  public static Recipe of(Model model, Picture picture) {
    return model
        .as(FrozenEncoder.class)
        .map(frozen -> frozen.recipe(picture))
        .orElseGet(
            () ->
                withAttributes(
                    model,
                    () -> picture,
                    List.of(),
                    0,
                    encoder(model).encode(picture.pixels()).codes().row(0)));
  }

  public static Recipe of(Model model, Dataset dataset, int item) {
    return of(
        model, dataset, item, encoder(model).encode(dataset, new int[] {item}).codes().row(0));
  }

  /** Adds to an item's code whatever else the model decodes it with. */
  public static Recipe of(Model model, Dataset dataset, int item, float[] code) {
    return model
        .as(FrozenEncoder.class)
        .map(frozen -> frozen.recipe(dataset, item, code))
        .orElseGet(
            () ->
                withAttributes(model, () -> dataset.picture(item), dataset.columns(), item, code));
  }

  /** Gives a code the attributes in its item's columns, and where they lack one, the one seen. */
  private static Recipe withAttributes(
      Model model, Supplier<Picture> picture, List<Column> columns, int item, float[] code) {
    Attributes attributes = Attributes.of(model);
    return of(
        model,
        code,
        attributes.oneHot(
            1,
            (row, attribute) -> {
              int stated = attributes.stated(columns, item, attribute);
              return stated != Classes.MISSING
                  ? stated
                  : attributes.likeliest(
                      model.as(Conditioned.class).orElseThrow().judge(picture.get().pixels()),
                      0,
                      attribute);
            }));
  }

  /** Gives a code a row of attributes or, for a generator, noise in the middle of its range. */
  public static Recipe of(Model model, float[] code, Matrix attributes) {
    return new Recipe(
        code,
        model
            .as(Generator.class)
            .map(generator -> new float[generator.noise()])
            .orElse(attributes.values()));
  }

  private static Encoder encoder(Model model) {
    return model
        .as(Encoder.class)
        .orElseThrow(() -> new BadInputException("this model cannot encode pictures"));
  }

  /** Returns the pictures of recipes, as {@link Decoder#decode} lays them out. */
  public static float[] decode(Model model, List<Recipe> recipes) {
    Matrix codes = Matrix.ofRows(recipes.stream().map(Recipe::code).toList());
    Matrix conditions = Matrix.ofRows(recipes.stream().map(Recipe::condition).toList());
    return model
        .as(Conditioned.class)
        .map(decoder -> decoder.decode(codes, conditions))
        .or(() -> model.as(Generator.class).map(generator -> generator.decode(codes, conditions)))
        .or(() -> model.as(PhotoEditor.class).map(editor -> editor.decodeAnchored(recipes)))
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

  /**
   * Returns edits of photographs, of up to a side, where there are any, and otherwise decodings.
   */
  public static List<Picture> pictures(Model model, List<Recipe> recipes, int side) {
    return model
        .as(PhotoEditor.class)
        .filter(
            editor ->
                side != PLAIN && recipes.stream().allMatch(recipe -> recipe.anchor.isPresent()))
        .map(editor -> recipes.stream().map(recipe -> editor.edit(recipe, side)).toList())
        .orElseGet(() -> pictures(model, recipes));
  }

  /** Returns this with other noise, if the model takes any. */
  public Recipe withNoise(Model model, SplittableRandom random) {
    return model
        .as(Generator.class)
        .map(generator -> new Recipe(code, Generator.draw(random, 1, generator.noise()).values()))
        .orElse(this);
  }

  public Recipe withCode(float[] next) {
    return new Recipe(next, condition, anchor);
  }

  /** Returns this with one dimension of the code changed. */
  public Recipe with(int dimension, double value) {
    float[] next = code.clone();
    next[dimension] = (float) value;
    return withCode(next);
  }

  public boolean isSameAs(Recipe other) {
    return Arrays.equals(code, other.code)
        && Arrays.equals(condition, other.condition)
        && anchor.equals(other.anchor);
  }
}
