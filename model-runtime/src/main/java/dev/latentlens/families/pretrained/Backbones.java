package dev.latentlens.families.pretrained;

import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.download.HubCache;
import dev.latentlens.download.HubModel;
import dev.latentlens.nn.Weights;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Timing;
import dev.latentlens.tensor.Engine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Makes the network of a new run from what the user named: a model on the hub, or a folder. */
public final class Backbones {
  private Backbones() {}

  /**
   * Tells whether bfloat16 keeps a backbone's embeddings. A transformer's stay within a cosine of
   * 0.999 of those in float32, and a ResNet's do not.
   */
  public static boolean bearsBfloat16(String typed) {
    return BackboneSource.locate(typed)
        .map(place -> read(typed, place).config() instanceof VisionTransformer.Config)
        .orElse(true);
  }

  /** Returns the name as a run stores it, so that it means the same from any folder. */
  public static String settled(String typed) {
    return HubModel.unlessLocal(typed).isPresent() ? typed : located(typed).folder().toString();
  }

  private static HubCache.Revision located(String typed) {
    return BackboneSource.locate(typed)
        .orElseThrow(
            () -> new BadInputException("backbone " + typed + ": has not been downloaded"));
  }

  private static Checkpoint read(String typed, HubCache.Revision place) {
    try {
      return Checkpoint.read(place.folder());
    } catch (IOException e) {
      throw BackboneSource.failure(typed, e);
    }
  }

  /** Returns the nearest size that the backbone takes: for a transformer, whole patches. */
  public static int settledSize(String typed, int size) {
    return settledSize(read(typed, located(typed)).config(), size);
  }

  static int settledSize(Backbone.Config config, int size) {
    return config instanceof VisionTransformer.Config
        ? config.patch() * Math.max(1, Math.round((float) size / config.patch()))
        : size;
  }

  /** Says what the user should know of a backbone that is on this machine. It reads no weights. */
  public static List<String> advice(String typed, int size) {
    Checkpoint checkpoint =
        BackboneSource.locate(typed).map(place -> read(typed, place)).orElse(null);
    if (checkpoint == null) {
      return List.of();
    }
    List<String> advice = new ArrayList<>();
    int used = settledSize(checkpoint.config(), size);
    int own = checkpoint.preprocessing().size();
    if (used != size) {
      advice.add(
          "the size will be "
              + used
              + ", as this backbone takes whole patches of "
              + checkpoint.config().patch()
              + " pixels");
    }
    if (checkpoint.assumed()) {
      advice.add(
          "the backbone has no "
              + HubModel.PREPROCESSOR
              + ", so pictures are prepared as is usual for its architecture");
    } else if (own != Preprocessing.USUAL_SIZE && own != used) {
      advice.add("this backbone was made for a size of " + own + ", and will run at " + used);
    }
    return advice;
  }

  /** Checks the whole checkpoint, and records what it is. */
  public static PretrainedNetwork network(
      String typed, int size, boolean bfloat16, int decoderWidth) {
    HubCache.Revision place = located(typed);
    Checkpoint checkpoint = read(typed, place);
    String name = HubModel.unlessLocal(typed).map(HubModel::name).orElse(place.folder().toString());
    try {
      BackboneSource source = BackboneSource.of(name, place.commit(), checkpoint);
      checkpoint.weights();
      return new PretrainedNetwork(
          PretrainedNetwork.DECODED,
          checkpoint.config().width(),
          source,
          checkpoint.preprocessing().at(size),
          checkpoint.config().patch(),
          bfloat16,
          decoderWidth);
    } catch (IOException e) {
      throw BackboneSource.failure(typed, e);
    }
  }

  /**
   * Times one core on a picture, with made-up weights, so that it needs no download. A backbone
   * that is not on this machine can be timed only if it is the usual one.
   */
  public static OptionalDouble secondsPerPicture(String typed, int size, boolean bfloat16) {
    Optional<Backbone.Config> known =
        BackboneSource.locate(typed)
            .map(place -> read(typed, place).config())
            .or(
                () ->
                    Optional.of(VisionTransformer.DINOV2_SMALL)
                        .filter(usual -> typed.equals(PretrainedNetwork.USUAL_BACKBONE)));
    if (known.isEmpty()) {
      return OptionalDouble.empty();
    }
    Map<String, Weights> weights = new HashMap<>();
    known
        .get()
        .shapes()
        .forEach(
            (name, shape) -> {
              float[] values = new float[Arrays.stream(shape).reduce(1, Math::multiplyExact)];
              Arrays.fill(values, 1f / values.length * shape[0]);
              weights.put(name, new Weights(shape, values));
            });
    int side = settledSize(known.get(), size);
    PictureShape shape = new PictureShape(side, side, 3);
    List<Picture> batch =
        Collections.nCopies(Embedder.batchSize(side), new Picture(shape, new byte[shape.length()]));
    Engine.useThreads(1);
    LoadedBackbone backbone = new LoadedBackbone(known.get(), weights, Kernels.quickest(bfloat16));
    try {
      return OptionalDouble.of(
          Timing.quickest(3, () -> backbone.features(batch, PreprocessingFiles.usual("")))
              / batch.size());
    } finally {
      backbone.free();
    }
  }
}
