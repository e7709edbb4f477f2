package dev.latentlens.training.method;

import dev.latentlens.tensor.Tensor;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a step minimises, and what is logged of it.
 *
 * @param terms scalars to plot, by name
 * @param klByDimension for a method with a posterior
 */
public record Loss(Tensor total, Map<String, Tensor> terms, @Nullable Tensor klByDimension) {
  public Loss(Tensor total) {
    this(total, Map.of(), null);
  }
}
