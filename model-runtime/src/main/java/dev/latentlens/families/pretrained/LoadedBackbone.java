package dev.latentlens.families.pretrained;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.model.Lifetime;
import dev.latentlens.nn.Weights;
import dev.latentlens.tensor.Tensor;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** A backbone in memory. The models of a run's checkpoints come and go, and share one. */
final class LoadedBackbone {
  /** Enough for two runs side by side. */
  private static final int MAX_LOADED = 2;

  private static final Map<List<Object>, LoadedBackbone> LOADED = new LinkedHashMap<>(4, 1, true);

  private final Kernels kernels;
  private final Backbone backbone;
  private final Lifetime lifetime = new Lifetime();

  LoadedBackbone(Backbone.Config config, Map<String, Weights> weights, Kernels kernels) {
    this.kernels = kernels;
    backbone = config.build(weights, kernels);
  }

  static synchronized LoadedBackbone of(BackboneSource source, boolean bfloat16) {
    List<Object> key = List.of(source, bfloat16);
    LoadedBackbone loaded = LOADED.get(key);
    if (loaded == null) {
      Checkpoint checkpoint = source.checkpoint();
      try {
        loaded =
            new LoadedBackbone(
                checkpoint.config(), checkpoint.weights(), Kernels.quickest(bfloat16));
      } catch (IOException e) {
        throw BackboneSource.failure(source.name(), e);
      }
      LOADED.put(key, loaded);
      if (LOADED.size() > MAX_LOADED) {
        Objects.requireNonNull(LOADED.remove(LOADED.keySet().iterator().next())).free();
      }
    }
    return loaded;
  }

  /** Runs prepared pictures of one shape. */
  List<Features> features(List<Picture> pictures, Preprocessing preprocessing) {
    return lifetime.evaluate(
        () -> {
          Tensor all = backbone.features(preprocessing.standardised(pictures));
          int width = all.size(2);
          Matrix rows = all.toMatrix();
          return IntStream.range(0, rows.rows())
              .mapToObj(rows::row)
              .map(
                  row ->
                      new Features(
                          Arrays.copyOf(row, width), Arrays.copyOfRange(row, width, row.length)))
              .toList();
        });
  }

  void free() {
    lifetime.end(kernels::close);
  }
}
