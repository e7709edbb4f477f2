package dev.latentlens.model;

import dev.latentlens.files.Json;
import dev.latentlens.tensor.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Consecutive dimensions of a robot's state that some losses have to themselves.
 *
 * @param title names those losses
 * @param decoded whether the decoder draws from these dimensions
 * @param predicted whether the forward model says what an action does to them
 */
public record StatePart(String title, int first, int size, boolean decoded, boolean predicted) {
  public StatePart {
    Json.require(title, "title");
    if (first < 0 || size < 1) {
      throw new IllegalArgumentException("a part of the state has no size");
    }
  }

  public boolean has(int dimension) {
    return dimension >= first && dimension < first + size;
  }

  public int[] dimensions() {
    return IntStream.range(first, first + size).toArray();
  }

  /** Returns this part of a batch of states. */
  public Tensor of(Tensor states) {
    return states.size(1) == size ? states : states.narrow(1, first, size);
  }

  /** Returns the one part of a divided state in which some codes differ, if there is just one. */
  public static Optional<StatePart> changed(List<StatePart> parts, List<float[]> codes) {
    List<StatePart> changed =
        parts.stream()
            .filter(
                part ->
                    codes.stream()
                        .anyMatch(
                            code ->
                                !Arrays.equals(
                                    code,
                                    part.first,
                                    part.first + part.size,
                                    codes.get(0),
                                    part.first,
                                    part.first + part.size)))
            .toList();
    return changed.size() == 1 && parts.size() > 1 ? Optional.of(changed.get(0)) : Optional.empty();
  }
}
