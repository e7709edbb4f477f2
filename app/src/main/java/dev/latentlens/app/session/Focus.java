package dev.latentlens.app.session;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Picture;
import dev.latentlens.edit.Subject;
import dev.latentlens.model.Recipe;
import dev.latentlens.model.StatePart;
import dev.latentlens.run.SavedModel;
import dev.latentlens.tensor.Engine;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** The one selected item and the one current code that every view shares, and their pictures. */
public final class Focus {
  /** The index of an item that is a picture from outside the dataset. */
  public static final int OUTSIDE = -1;

  /** The longer side at which the current photograph is edited. */
  public static final int SCREEN_SIDE = 1280;

  private static final long MOVING_NANOS = 200_000_000;

  /**
   * An item, with what the current model makes of it.
   *
   * @param original the whole picture, if it is from outside the data
   */
  public record Item(int index, String name, Subject subject, Optional<Picture> original) {
    public Picture source() {
      return subject.source();
    }

    public Recipe recipe() {
      return subject.recipe();
    }

    public float[] code() {
      return recipe().code();
    }
  }

  /** An item, and how to get it under any model. */
  private record Wanted(int index, Function<SavedModel, Item> finder) {}

  private record State(@Nullable Wanted wanted, UnaryOperator<Recipe> start) {}

  private final ObservableValue<Optional<SavedModel>> model;
  private final ObservableValue<Optional<Dataset>> dataset;
  private final ObservableValue<Optional<Space>> space;

  /**
   * For the lane. What is remembered for undoing must not hold on to the codes of old checkpoints.
   */
  private volatile Optional<Space> latestSpace = Optional.empty();

  private volatile long lastMove = System.nanoTime() - MOVING_NANOS;
  private final Lane selecting;
  private final Lane opening;
  private final Lane decoding;
  private final ObjectProperty<Optional<Item>> item = new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<Recipe> recipe = new SimpleObjectProperty<>(Recipe.NONE);
  private final ObjectProperty<float[]> code = new SimpleObjectProperty<>(new float[0]);
  private final ObjectProperty<Optional<Picture>> decoded =
      new SimpleObjectProperty<>(Optional.empty());
  private final BooleanProperty edited = new SimpleBooleanProperty();
  private final BooleanProperty showsNearest = new SimpleBooleanProperty();
  private final BooleanProperty sharp = new SimpleBooleanProperty(true);
  private final IntegerProperty picks = new SimpleIntegerProperty();
  private final UndoHistory<State> history = new UndoHistory<>();
  private @Nullable Wanted wanted;

  /** The one part of a divided state that the last edit changed. */
  private Optional<StatePart> changed = Optional.empty();

  /** How to start from the wanted item's recipe, until it has arrived for the first time. */
  private @Nullable UnaryOperator<Recipe> start;

  Focus(
      ObservableValue<Optional<SavedModel>> model,
      ObservableValue<Optional<Dataset>> dataset,
      ObservableValue<Optional<Space>> space,
      Background background) {
    this.model = model;
    this.space = space;
    this.dataset = dataset;
    selecting = background.lane("select");
    opening = background.lane("picture");
    decoding = background.lane("decode");
    space.addListener(
        (property, before, now) -> {
          latestSpace = now;
          if (showsNearest.get()) {
            decode();
          }
        });
    sharp.addListener((property, before, now) -> decode());
    model.addListener(
        (property, before, now) -> {
          encodeWanted();
          decode();
        });
  }

  public ReadOnlyObjectProperty<Optional<Item>> item() {
    return item;
  }

  /** Returns the current code with the attributes that it is decoded under. */
  public ReadOnlyObjectProperty<Recipe> recipe() {
    return recipe;
  }

  /** Returns the current code, which is empty until a run is open. Never change the array. */
  public ReadOnlyObjectProperty<float[]> code() {
    return code;
  }

  /** Returns the decoding of the current code. */
  public ReadOnlyObjectProperty<Optional<Picture>> decoded() {
    return decoded;
  }

  /** Tells whether the current recipe has been moved away from the item's. */
  public ReadOnlyBooleanProperty edited() {
    return edited;
  }

  /** Returns the item's own recipe, or a neutral one if there is no item. */
  public Recipe own() {
    return item.get()
        .map(Item::recipe)
        .or(() -> model.getValue().map(saved -> Recipe.neutral(saved.model())))
        .orElse(Recipe.NONE);
  }

  /** Selects an item and makes its code the current one. */
  public void select(int index) {
    select(index, UnaryOperator.identity());
  }

  /** Selects an item, and starts from a change to its recipe. */
  public void select(int index, UnaryOperator<Recipe> change) {
    dataset.getValue().ifPresent(data -> want(item(data, index), change, false));
  }

  /** Selects an item as one of many in quick succession, which are undone together. */
  public void stepTo(int index) {
    dataset.getValue().ifPresent(data -> want(item(data, index), UnaryOperator.identity(), true));
  }

  private Wanted item(Dataset data, int index) {
    return new Wanted(index, saved -> itemOf(saved, data, latestSpace, index));
  }

  /** Tells whether {@link #decoded} is the picture of the nearest item, for want of a decoder. */
  public ReadOnlyBooleanProperty showsNearest() {
    return showsNearest;
  }

  /** Returns whether a model that can edits the photograph, or else shows its plain decoding. */
  public BooleanProperty sharp() {
    return sharp;
  }

  /** Returns a side to edit photographs at, or {@link Recipe#PLAIN} if they are not to be. */
  public int side(int wanted) {
    return sharp.get() ? wanted : Recipe.PLAIN;
  }

  /** Counts the times that an item was asked for. */
  public ReadOnlyIntegerProperty picks() {
    return picks;
  }

  /** Returns the item that was last asked for, which may not have arrived, or {@link #OUTSIDE}. */
  public int wantedIndex() {
    return wanted == null ? OUTSIDE : wanted.index();
  }

  public ReadOnlyBooleanProperty canUndo() {
    return history.canUndo();
  }

  public ReadOnlyBooleanProperty canRedo() {
    return history.canRedo();
  }

  public void undo() {
    history.undo(state()).ifPresent(this::restore);
  }

  public void redo() {
    history.redo(state()).ifPresent(this::restore);
  }

  /** An unchanged recipe is kept as its item, so that it is right under a later checkpoint too. */
  private State state() {
    Recipe now = recipe.get();
    return new State(
        wanted, start != null ? start : edited.get() ? own -> now : UnaryOperator.identity());
  }

  private void restore(State state) {
    wanted = state.wanted();
    if (wanted == null) {
      selecting.cancel();
      start = null;
      item.set(Optional.empty());
      apply(state.start().apply(own()));
    } else {
      start = state.start();
      encodeWanted();
    }
    picks.set(picks.get() + 1);
  }

  private static Item itemOf(SavedModel saved, Dataset data, Optional<Space> shown, int index) {
    Picture source = data.picture(index);
    Recipe recipe =
        shown
            .filter(known -> known.isOf(saved) && known.codes().rowOf(index) >= 0)
            .map(known -> known.codes().values().row(known.codes().rowOf(index)))
            .map(known -> Recipe.of(saved.model(), data, index, known))
            .orElseGet(() -> Recipe.of(saved.model(), data, index));
    return new Item(index, data.nameOf(index), new Subject(source, recipe), Optional.empty());
  }

  /** Selects a picture file from outside the data. If it cannot be read, nothing changes. */
  public void open(Path file) {
    model
        .getValue()
        .ifPresent(
            current ->
                opening.submit(
                    job -> Subject.read(file),
                    source ->
                        want(
                            outside(String.valueOf(file.getFileName()), source),
                            UnaryOperator.identity(),
                            false)));
  }

  /** Selects a picture of the model's shape, as one of many in quick succession. */
  public void look(String name, Picture source) {
    want(outside(name, source), UnaryOperator.identity(), true);
  }

  private static Wanted outside(String name, Picture source) {
    return new Wanted(
        OUTSIDE, saved -> new Item(OUTSIDE, name, Subject.of(saved, source), Optional.of(source)));
  }

  public void setRecipe(Recipe asked) {
    float[] before = code.get();
    Recipe next =
        model
            .getValue()
            .filter(saved -> before.length == asked.code().length)
            .map(saved -> asked.withCode(saved.model().mended(before, asked.code())))
            .orElse(asked);
    if (!next.isSameAs(recipe.get())) {
      history.record(state(), true);
      lastMove = System.nanoTime();
      apply(next);
    }
  }

  private void apply(Recipe next) {
    edited.set(item.get().map(selected -> !selected.recipe().isSameAs(next)).orElse(true));
    if (!edited.get()) {
      changed = Optional.empty();
    } else if (code.get().length == next.code().length && !Arrays.equals(code.get(), next.code())) {
      changed =
          model
              .getValue()
              .flatMap(
                  saved ->
                      StatePart.changed(saved.model().parts(), List.of(code.get(), next.code())));
    }
    recipe.set(next);
    code.set(next.code());
    decode();
  }

  public void setCode(float[] next) {
    setRecipe(recipe.get().withCode(next));
  }

  public void set(int dimension, double value) {
    if (dimension < code.get().length) {
      setRecipe(recipe.get().with(dimension, value));
    }
  }

  /** Puts one dimension back to the item's value, or to zero if there is no item. */
  public void reset(int dimension) {
    set(dimension, own().code()[dimension]);
  }

  public void reset() {
    setRecipe(own());
  }

  /** Starts from a neutral recipe, for a run whose items are not there. */
  void startWithoutItem() {
    if (code.get().length == 0) {
      apply(own());
    }
  }

  void clear() {
    List.of(selecting, opening, decoding).forEach(Lane::cancel);
    history.clear();
    wanted = null;
    start = null;
    changed = Optional.empty();
    item.set(Optional.empty());
    decoded.set(Optional.empty());
    recipe.set(Recipe.NONE);
    code.set(new float[0]);
    edited.set(false);
  }

  private void want(Wanted next, UnaryOperator<Recipe> change, boolean gradual) {
    if (code.get().length > 0) {
      history.record(state(), gradual);
    }
    wanted = next;
    start = change;
    encodeWanted();
    picks.set(picks.get() + 1);
  }

  private void encodeWanted() {
    Wanted asked = wanted;
    SavedModel saved = model.getValue().orElse(null);
    if (asked != null && saved != null) {
      selecting.submit(
          job -> {
            Engine.useThreads(1);
            return asked.finder().apply(saved);
          },
          this::take);
    }
  }

  /** As the model learns, the code and the attributes follow the item unless they were changed. */
  private void take(Item found) {
    Recipe before = own();
    Recipe now = recipe.get();
    Recipe next =
        start != null
            ? start.apply(found.recipe())
            : new Recipe(
                Arrays.equals(now.code(), before.code()) ? found.code() : now.code(),
                Arrays.equals(now.condition(), before.condition())
                    ? found.recipe().condition()
                    : now.condition(),
                now.anchor().or(found.recipe()::anchor));
    start = null;
    item.set(Optional.of(found));
    apply(next);
  }

  /** Holds up background work for a moment while the code is moving, to leave it the cores. */
  void giveWay() {
    long start = System.nanoTime();
    while (System.nanoTime() - lastMove < MOVING_NANOS
        && System.nanoTime() - start < 5 * MOVING_NANOS) {
      LockSupport.parkNanos(MOVING_NANOS / 10);
    }
  }

  private void decode() {
    Recipe current = recipe.get();
    Optional<Space> items = space.getValue();
    Optional<StatePart> part = changed;
    int side = side(SCREEN_SIDE);
    model
        .getValue()
        .filter(saved -> current.code().length > 0)
        .ifPresent(
            saved -> {
              showsNearest.set(!Pictures.decodes(saved.model(), items, part));
              decoding.follow(
                  job ->
                      Pictures.show(saved.model(), items, List.of(current), side, part).stream()
                          .findFirst(),
                  decoded::set);
            });
  }
}
