package dev.latentlens.families.pretrained;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads how a checkpoint wants its pictures, with the defaults of the class that would read it. */
final class PreprocessingFiles {
  private static final double[] IMAGENET_MEAN = {0.485, 0.456, 0.406};
  private static final double[] IMAGENET_STD = {0.229, 0.224, 0.225};
  private static final double[] CLIP_MEAN = {0.48145466, 0.4578275, 0.40821073};
  private static final double[] CLIP_STD = {0.26862954, 0.26130258, 0.27577711};
  private static final double[] HALF = {0.5, 0.5, 0.5};
  private static final int BILINEAR = 2;
  private static final int BICUBIC = 3;

  /** From this size on, ConvNeXt's processor squashes and does not crop. */
  private static final int UNCROPPED = 384;

  private PreprocessingFiles() {}

  /** Returns what the architecture's best-known checkpoint uses. */
  static Preprocessing usual(String type) {
    return type.equals("vit")
        ? new Preprocessing(224, 224, true, false, false, HALF, HALF)
        : new Preprocessing(224, 256, false, true, false, IMAGENET_MEAN, IMAGENET_STD);
  }

  static Preprocessing ofTimm(ConfigFile file) throws IOException {
    List<Integer> shape = file.sizes("input_size", 3, 224, 224);
    String filter = file.text("interpolation", "bicubic");
    String mode = file.text("crop_mode", "center");
    if (shape.size() != 3 || !shape.get(1).equals(shape.get(2))) {
      throw file.wrong("input_size");
    } else if (!filter.matches("bicubic|bilinear")) {
      throw file.wrong("interpolation");
    } else if (!mode.matches("center|squash")) {
      throw file.wrong("crop_mode");
    }
    return new Preprocessing(
        shape.get(1),
        Math.max(1, 1 / file.positive("crop_pct", 0.875)) * shape.get(1),
        mode.equals("squash"),
        filter.equals("bicubic"),
        true,
        colours(file, "mean", IMAGENET_MEAN, 1),
        deviations(file, "std", IMAGENET_STD, 1));
  }

  static Preprocessing ofTransformers(ConfigFile file, String type) throws IOException {
    String processor =
        file.text(
            "image_processor_type",
            file.text(
                "feature_extractor_type",
                type.equals("vit") ? "ViT" : type.equals("resnet") ? "ConvNext" : "Bit"));
    boolean convNext = processor.startsWith("ConvNext");
    boolean bit = processor.startsWith("Bit") || processor.startsWith("CLIP");
    boolean squashed =
        file.section("size").map(size -> !size.has("shortest_edge")).orElse(!convNext && !bit);
    int resized = side(file, "size", convNext ? UNCROPPED : 224);
    int size = file.flag("do_center_crop", bit) ? side(file, "crop_size", 224) : resized;
    if (convNext && resized >= UNCROPPED) {
      squashed = true;
    } else if (convNext) {
      resized = (int) (size / file.positive("crop_pct", 0.875));
    }
    int filter = file.size("resample", bit || convNext ? BICUBIC : BILINEAR);
    if (filter != BILINEAR && filter != BICUBIC) {
      throw file.wrong("resample");
    }
    // Our pixels are in 0..1 whatever theirs are.
    double scale =
        255 * (file.flag("do_rescale", true) ? file.positive("rescale_factor", 1 / 255.0) : 1);
    boolean normalised = file.flag("do_normalize", true);
    return new Preprocessing(
        size,
        Math.max(size, resized),
        squashed,
        filter == BICUBIC,
        false,
        normalised ? colours(file, "image_mean", bit ? CLIP_MEAN : HALF, scale) : new double[3],
        normalised
            ? deviations(file, "image_std", bit ? CLIP_STD : HALF, scale)
            : new double[] {1 / scale, 1 / scale, 1 / scale});
  }

  /** Reads a number, a shortest edge, or a height and width that are equal. */
  private static int side(ConfigFile file, String key, int fallback) throws IOException {
    ConfigFile sides = file.section(key).orElse(null);
    if (sides == null) {
      return file.size(key, fallback);
    } else if (sides.size("height", fallback) != sides.size("width", fallback)) {
      throw file.wrong(key);
    }
    return sides.size("shortest_edge", sides.size("height", fallback));
  }

  private static double[] colours(ConfigFile file, String key, double[] fallback, double scale)
      throws IOException {
    double[] values = file.numbers(key, fallback);
    if (values.length != 1 && values.length != 3) {
      throw file.wrong(key);
    }
    return IntStream.range(0, 3)
        .mapToDouble(channel -> values[channel % values.length] / scale)
        .toArray();
  }

  private static double[] deviations(ConfigFile file, String key, double[] fallback, double scale)
      throws IOException {
    double[] values = colours(file, key, fallback, scale);
    if (Arrays.stream(values).anyMatch(value -> !(value > 0))) {
      throw file.wrong(key);
    }
    return values;
  }
}
