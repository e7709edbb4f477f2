package dev.latentlens.app.session;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.model.Codes;
import dev.latentlens.model.Encoder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.tensor.Engine;
import java.util.Arrays;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** The one selected item and the one current code that every view shares, and their pictures. */
public final class Focus {
  /** An item of the dataset, with its code under the current model. */
  public record Item(int index, Picture source, float[] code) {}

  private final ObservableValue<Optional<SavedModel>> model;
  private final ObservableValue<Optional<Dataset>> dataset;
  private final ObservableValue<Optional<Space>> space;
  private final Lane selecting;
  private final Lane decoding;
  private final ObjectProperty<Optional<Item>> item = new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<float[]> code = new SimpleObjectProperty<>(new float[0]);
  private final ObjectProperty<Optional<Picture>> decoded =
      new SimpleObjectProperty<>(Optional.empty());
  private final BooleanProperty edited = new SimpleBooleanProperty();
  private int wanted = -1;

  Focus(
      ObservableValue<Optional<SavedModel>> model,
      ObservableValue<Optional<Dataset>> dataset,
      ObservableValue<Optional<Space>> space,
      Background background) {
    this.model = model;
    this.space = space;
    this.dataset = dataset;
    selecting = background.lane("select");
    decoding = background.lane("decode");
    model.addListener(
        (property, before, now) -> {
          // The marker follows its item as the model learns, unless the user has moved it.
          encodeWanted();
          decode();
        });
  }

  public ReadOnlyObjectProperty<Optional<Item>> item() {
    return item;
  }

  /** Returns the current code, which is empty until a run is open. Never change the array. */
  public ReadOnlyObjectProperty<float[]> code() {
    return code;
  }

  /** Returns the decoding of the current code. */
  public ReadOnlyObjectProperty<Optional<Picture>> decoded() {
    return decoded;
  }

  /** Tells whether the current code has been moved away from the item's. */
  public ReadOnlyBooleanProperty edited() {
    return edited;
  }

  /** Selects an item and makes its code the current one. */
  public void select(int index) {
    wanted = index;
    edited.set(false);
    encodeWanted();
  }

  public void setCode(float[] next) {
    edited.set(item.get().map(selected -> !Arrays.equals(selected.code(), next)).orElse(true));
    code.set(next);
    decode();
  }

  public void set(int dimension, double value) {
    if (dimension < code.get().length) {
      float[] next = code.get().clone();
      next[dimension] = (float) value;
      setCode(next);
    }
  }

  /** Puts one dimension back to the item's value, or to zero if there is no item. */
  public void reset(int dimension) {
    set(dimension, item.get().map(selected -> selected.code()[dimension]).orElse(0f));
  }

  public void reset() {
    setCode(item.get().map(Item::code).orElseGet(() -> new float[code.get().length]));
  }

  void startAt(float[] start) {
    if (code.get().length == 0) {
      setCode(start);
    }
  }

  void clear() {
    selecting.cancel();
    decoding.cancel();
    wanted = -1;
    item.set(Optional.empty());
    decoded.set(Optional.empty());
    code.set(new float[0]);
    edited.set(false);
  }

  private void encodeWanted() {
    int index = wanted;
    SavedModel saved = model.getValue().orElse(null);
    Dataset data = dataset.getValue().orElse(null);
    if (index >= 0 && saved != null && data != null) {
      Optional<Codes> known =
          space
              .getValue()
              .filter(shown -> shown.step() == saved.step() && shown.codes().rowOf(index) >= 0)
              .map(Space::codes);
      selecting.submit(
          job -> {
            Picture source = data.picture(index);
            return new Item(
                index,
                source,
                known
                    .map(codes -> codes.values().row(codes.rowOf(index)))
                    .orElseGet(
                        () -> {
                          Engine.useThreads(1);
                          return saved
                              .model()
                              .as(Encoder.class)
                              .orElseThrow()
                              .encode(source.pixels())
                              .codes()
                              .row(0);
                        }));
          },
          found -> {
            item.set(Optional.of(found));
            if (!edited.get()) {
              setCode(found.code());
            }
          });
    }
  }

  private void decode() {
    float[] current = code.get();
    Optional<Space> items = space.getValue();
    model
        .getValue()
        .filter(saved -> current.length > 0)
        .ifPresent(
            saved ->
                decoding.follow(
                    job ->
                        Pictures.show(saved.model(), items, new Matrix(1, current.length, current))
                            .stream()
                            .findFirst(),
                    decoded::set));
  }
}
