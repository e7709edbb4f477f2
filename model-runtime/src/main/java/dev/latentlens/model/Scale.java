package dev.latentlens.model;

import com.google.gson.annotations.SerializedName;
import dev.latentlens.task.BadInputException;
import dev.latentlens.tensor.Tensor;

/** How a model's values relate to pixels in 0..1. */
public enum Scale {
  @SerializedName("unit")
  UNIT,
  @SerializedName("signed")
  SIGNED,
  @SerializedName("imagenet")
  IMAGENET,
  @SerializedName("bytes")
  BYTES,
  @SerializedName("logits")
  LOGITS;

  private static final float[] MEAN = {0.485f, 0.456f, 0.406f};
  private static final float[] DEVIATION = {0.229f, 0.224f, 0.225f};

  public static float[] imagenetMean() {
    return MEAN.clone();
  }

  public static float[] imagenetDeviation() {
    return DEVIATION.clone();
  }

  public Tensor fromUnit(Tensor images) {
    return switch (this) {
      case UNIT -> images;
      case SIGNED -> images.times(2).plus(-1);
      case BYTES -> images.times(255);
      case IMAGENET ->
          images
              .minus(byChannel(MEAN))
              .times(byChannel(new float[] {1 / DEVIATION[0], 1 / DEVIATION[1], 1 / DEVIATION[2]}));
      case LOGITS -> throw new BadInputException("an encoder cannot take logits");
    };
  }

  public Tensor toUnit(Tensor values) {
    return switch (this) {
      case UNIT -> values;
      case SIGNED -> values.plus(1).times(0.5);
      case BYTES -> values.times(1 / 255.0);
      case IMAGENET -> values.times(byChannel(DEVIATION)).plus(byChannel(MEAN));
      case LOGITS -> values.sigmoid();
    };
  }

  private static Tensor byChannel(float[] values) {
    return Tensor.of(values, 1, 3, 1, 1);
  }
}
