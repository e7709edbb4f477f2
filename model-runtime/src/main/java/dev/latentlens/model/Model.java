package dev.latentlens.model;

import dev.latentlens.data.PictureShape;
import java.util.List;
import java.util.Optional;

/** A trained model. It may be used from several threads. */
public interface Model extends AutoCloseable {
  int latents();

  /** Returns the shape of the pictures that it takes and gives. */
  PictureShape shape();

  /** Returns how the code is divided between losses, if the model says. */
  default List<StatePart> parts() {
    return List.of();
  }

  /** Returns the nearest code to a changed one that means anything to the model. */
  default float[] mended(float[] before, float[] next) {
    return next;
  }

  /** Returns this model as an {@link Encoder}, a {@link Decoder} and so on, if it is one. */
  default <C> Optional<C> as(Class<C> capability) {
    return capability.isInstance(this) ? Optional.of(capability.cast(this)) : Optional.empty();
  }

  /** Frees the weights once calls in progress have ended. Later calls are cancelled. */
  @Override
  void close();
}
