package dev.latentlens.edit;

import dev.latentlens.analysis.Direction;
import dev.latentlens.data.Matrix;
import dev.latentlens.model.Attribute;
import dev.latentlens.model.Attributes;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.run.Notes;
import dev.latentlens.run.SavedDirection;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One thing about a picture that can be turned from 0 to 1, and beyond. */
public sealed interface Fade {
  String name();

  /** Says what a picture is at 0. */
  String lowName();

  /** Says what it is at 1. */
  String highName();

  /** Returns where a recipe stands. {@code own} is the recipe that it was changed from. */
  double read(Recipe recipe, Recipe own);

  Recipe set(Recipe recipe, Recipe own, double amount);

  /** Lists a model's attributes, each towards its last value, and then the saved directions. */
  static List<Fade> of(Model model, Notes notes) {
    Attributes attributes = Attributes.of(model);
    return Stream.<Fade>concat(
            IntStream.range(0, attributes.count())
                .mapToObj(
                    index -> new OfAttribute(attributes, index, attributes.get(index).size() - 1)),
            notes.directions().stream()
                .filter(
                    direction ->
                        direction.weights().length == model.latents()
                            && direction.high() != direction.low())
                .map(Along::new))
        .toList();
  }

  /**
   * Changes the decoder's condition. An attribute of two values goes from the first to the second.
   * One of more goes from the picture's own value to {@code target}.
   */
  record OfAttribute(Attributes attributes, int index, int target) implements Fade {
    public Attribute attribute() {
      return attributes.get(index);
    }

    public boolean isBinary() {
      return attribute().size() == 2;
    }

    public OfAttribute towards(int value) {
      return new OfAttribute(attributes, index, value);
    }

    /** Returns the value that a recipe has most of. */
    public int valueIn(Recipe recipe) {
      return attributes.likeliest(new Matrix(1, attributes.width(), recipe.condition()), 0, index);
    }

    @Override
    public String name() {
      return attribute().name();
    }

    @Override
    public String lowName() {
      return isBinary() ? attribute().values().get(0) : "as it is";
    }

    @Override
    public String highName() {
      return attribute().values().get(target);
    }

    @Override
    public double read(Recipe recipe, Recipe own) {
      return recipe.condition()[attributes.offset(index) + target];
    }

    @Override
    public Recipe set(Recipe recipe, Recipe own, double amount) {
      float[] condition = recipe.condition().clone();
      int offset = attributes.offset(index);
      Arrays.fill(condition, offset, offset + attribute().size(), 0);
      condition[offset + (isBinary() ? 0 : valueIn(own))] = (float) (1 - amount);
      condition[offset + target] += (float) amount;
      return new Recipe(recipe.code(), condition);
    }
  }

  /** Moves the code along a direction. 0 and 1 are the mean positions of its two groups. */
  record Along(SavedDirection saved) implements Fade {
    @Override
    public String name() {
      return saved.name();
    }

    @Override
    public String lowName() {
      return saved.lowName();
    }

    @Override
    public String highName() {
      return saved.highName();
    }

    @Override
    public double read(Recipe recipe, Recipe own) {
      return line().position(recipe.code()) / (saved.high() - saved.low());
    }

    @Override
    public Recipe set(Recipe recipe, Recipe own, double amount) {
      return recipe.withCode(line().move(recipe.code(), amount * (saved.high() - saved.low())));
    }

    private Direction line() {
      return new Direction(saved.weights(), saved.low());
    }
  }
}
