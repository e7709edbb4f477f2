package dev.latentlens.model;

import com.google.gson.annotations.SerializedName;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Views;
import dev.latentlens.files.Json;
import dev.latentlens.nn.Parameters;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The networks of srl-zoo, for any picture size: an encoder, and where its losses call for them a
 * decoder and a forward model.
 *
 * @param shape of one camera's picture
 * @param width the channels of a convolutional network
 * @param cameras 2 if it sees both views, as one picture side by side
 * @param pretrained whether the ResNet keeps weights that it was given, under a head that learns
 * @param dropout of the MLP's hidden layer
 * @param parts at least one; together they are the state
 * @param actions the names of what the forward model takes
 * @param judge the frozen network that a perceptual loss looks through
 */
public record StateNetwork(
    PictureShape shape,
    Body body,
    int width,
    int cameras,
    boolean variational,
    boolean pretrained,
    double dropout,
    List<StatePart> parts,
    List<String> actions,
    @Nullable StateNetwork judge)
    implements Architecture.Network {
  /** Starts the names of the ResNet's own weights. */
  public static final String BACKBONE = "encoder.resnet.";

  static final String KIND = "state-network";

  /** The kinds of encoder. */
  public enum Body {
    @SerializedName("soft-argmax")
    SOFT_ARGMAX,
    @SerializedName("cnn")
    CNN,
    @SerializedName("resnet")
    RESNET,
    @SerializedName("mlp")
    MLP,
    @SerializedName("linear")
    LINEAR;

    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Body named(String word) {
      return valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
  }

  public StateNetwork {
    Json.require(shape, "shape");
    Json.require(body, "body");
    Json.require(parts, "parts");
    Json.require(actions, "actions");
    if (parts.isEmpty() || width < 1 || cameras < 1 || cameras > 2) {
      throw new IllegalArgumentException("the architecture has a layer of no size");
    }
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public int latents() {
    return parts.stream().mapToInt(StatePart::size).sum();
  }

  @Override
  public Dataset seen(Dataset dataset) {
    return cameras == 2 ? Views.sideBySide(dataset) : dataset;
  }

  /** Returns the shape of what it is shown. */
  public PictureShape seen() {
    return cameras == 2 ? Views.doubled(shape) : shape;
  }

  public Optional<StatePart> decoded() {
    return parts.stream().filter(StatePart::decoded).findFirst();
  }

  public Optional<StatePart> predicted() {
    return parts.stream().filter(StatePart::predicted).findFirst();
  }

  @Override
  public StateModel build(Parameters parameters) {
    return new StateModel(this, parameters);
  }
}
