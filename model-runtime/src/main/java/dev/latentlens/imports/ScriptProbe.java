package dev.latentlens.imports;

import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Resampler;
import dev.latentlens.model.Scale;
import dev.latentlens.model.ScriptPair;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.ScriptModule;
import dev.latentlens.tensor.Tensor;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A TorchScript file does not say what it takes, so this tries it on some of the pictures. */
public final class ScriptProbe {
  public static final Setting<Integer> SIZE =
      Setting.integer(
          "size",
          "Picture size",
          0,
          0,
          1024,
          "The side that the model takes. 0 tries the pictures' own, then the usual ones.");
  public static final Setting<Integer> LATENTS =
      Setting.integer(
          "latents",
          "Latent dimensions",
          0,
          0,
          1 << 16,
          "For a decoder alone. 0 tries every length up to 1,024.");
  private static final Setting<String> INPUT =
      Setting.choice(
          "input",
          "Encoder takes",
          List.of("unit", "signed", "imagenet", "bytes"),
          "0..1, −1..1, ImageNet's standardisation, or 0..255.");
  private static final Setting<String> OUTPUT =
      Setting.choice(
          "output",
          "Decoder gives",
          List.of("auto", "unit", "signed", "logits", "imagenet", "bytes"),
          "Auto looks at what comes out.");
  public static final List<Setting<?>> SETTINGS = List.of(SIZE, LATENTS, INPUT, OUTPUT);

  static final int SAMPLE = 5;
  private static final int MAX_OWN_SIDE = 256;

  private final @Nullable ScriptModule encoder;
  private final @Nullable ScriptModule decoder;
  private final Dataset sample;
  private final Settings settings;
  private final Scale input;

  ScriptProbe(
      @Nullable ScriptModule encoder,
      @Nullable ScriptModule decoder,
      Dataset sample,
      Settings settings) {
    this.encoder = encoder;
    this.decoder = decoder;
    this.sample = sample;
    this.settings = settings;
    input = scale(settings.get(INPUT));
  }

  private static Scale scale(String word) {
    return Scale.valueOf(word.toUpperCase(Locale.ROOT));
  }

  ScriptPair find(Progress progress) {
    if (encoder != null) {
      ScriptModule encoding = encoder;
      return firstThatWorks(
          shapes(),
          shape -> fromPictures(encoding, shape),
          "; give the size that it was trained at with --size",
          progress);
    } else if (decoder == null) {
      throw new BadInputException("give an encoder, a decoder or both");
    }
    int latents = settings.get(LATENTS);
    // A DCGAN's generator takes its code as a picture of one pixel.
    List<List<Integer>> codeShapes =
        (latents > 0 ? IntStream.of(latents) : IntStream.rangeClosed(1, 1024))
            .boxed()
            .flatMap(length -> Stream.of(List.of(length), List.of(length, 1, 1)))
            .toList();
    return firstThatWorks(
        codeShapes,
        codeShape ->
            withDecoder(
                Tensor.normal(new SplittableRandom(0), SAMPLE, codeShape.get(0)), codeShape, null),
        "; give the length of its code with --latents",
        progress);
  }

  private <T> ScriptPair firstThatWorks(
      List<T> candidates, Function<T, ScriptPair> attempt, String advice, Progress progress) {
    List<BadInputException> failures = new ArrayList<>();
    for (T candidate : candidates) {
      progress.report("Trying the model", failures.size(), candidates.size());
      try {
        return Scope.evaluate(() -> attempt.apply(candidate));
      } catch (UnknownScale e) {
        throw new BadInputException(BadInputException.reason(e), e);
      } catch (BadInputException e) {
        failures.add(e);
      }
    }
    throw new BadInputException(failures.get(0).getMessage() + advice, failures.get(0));
  }

  private List<PictureShape> shapes() {
    PictureShape own = sample.origin().ownShape();
    int size = settings.get(SIZE);
    List<PictureShape> shapes = new ArrayList<>();
    for (int side :
        size > 0 ? new int[] {size} : new int[] {0, 64, 32, 28, 128, 224, 256, 96, 16}) {
      for (int channels :
          input == Scale.IMAGENET
              ? new int[] {3}
              : new int[] {own.channels(), 4 - own.channels()}) {
        if (side > 0 || Math.max(own.height(), own.width()) <= MAX_OWN_SIDE) {
          shapes.add(
              new PictureShape(
                  side > 0 ? side : own.height(), side > 0 ? side : own.width(), channels));
        }
      }
    }
    return shapes;
  }

  private ScriptPair fromPictures(ScriptModule encoding, PictureShape shape) {
    ByteBuffer pixels = ByteBuffer.allocate(SAMPLE * shape.length());
    IntStream.range(0, SAMPLE)
        .forEach(
            i ->
                pixels.put(
                    Resampler.fit(sample.picture(i % sample.count()), shape, DataOptions.Fit.CROP)
                        .pixels()));
    Tensor images = Tensor.ofPixels(pixels.array(), shape);
    Tensor codes = encoding.apply(input.fromUnit(images));
    if (codes.shape().length < 2 || codes.size(0) != SAMPLE) {
      throw new BadInputException(
          "the encoder gives "
              + Arrays.toString(codes.shape())
              + " for "
              + SAMPLE
              + " pictures, and not one code each");
    }
    List<Integer> codeShape = Arrays.stream(codes.shape()).skip(1).boxed().toList();
    if (decoder == null) {
      return new ScriptPair(shape, codeShape, true, false, input, Scale.UNIT);
    }
    Tensor flat = codes.reshape(SAMPLE, -1);
    try {
      return withDecoder(flat, codeShape, images);
    } catch (BadInputException whole) {
      if (codeShape.get(0) % 2 != 0) {
        throw whole;
      }
      // The second half may be log-variances, which the decoder does not take.
      List<Integer> half =
          Stream.concat(Stream.of(codeShape.get(0) / 2), codeShape.stream().skip(1)).toList();
      try {
        return withDecoder(flat.narrow(1, 0, flat.size(1) / 2), half, images);
      } catch (BadInputException halved) {
        throw whole;
      }
    }
  }

  private ScriptPair withDecoder(Tensor codes, List<Integer> codeShape, @Nullable Tensor images) {
    PictureShape expected =
        images == null
            ? sample.origin().ownShape()
            : new PictureShape(images.size(2), images.size(3), images.size(1));
    Tensor output =
        ScriptPair.asImages(
            Objects.requireNonNull(decoder).apply(ScriptPair.shaped(codes, codeShape)), expected);
    int[] size = output.shape();
    if (size.length != 4
        || size[0] != SAMPLE
        || (size[1] != 1 && size[1] != 3)
        || (images != null && !Arrays.equals(size, images.shape()))) {
      throw new BadInputException(
          "the decoder gives "
              + Arrays.toString(size)
              + ", and not "
              + (images == null
                  ? "pictures of [batch, 1 or 3, height, width]"
                  : "the encoder's " + Arrays.toString(images.shape())));
    }
    return new ScriptPair(
        new PictureShape(size[2], size[3], size[1]),
        codeShape,
        images != null,
        true,
        input,
        outputScale(output, images));
  }

  private Scale outputScale(Tensor output, @Nullable Tensor images) {
    if (!settings.get(OUTPUT).equals("auto")) {
      return scale(settings.get(OUTPUT));
    }
    float[] values = output.toArray();
    DoubleSummaryStatistics range =
        IntStream.range(0, values.length).mapToDouble(i -> values[i]).summaryStatistics();
    if (range.getMin() >= 0 && range.getMax() <= 1 && input == Scale.UNIT) {
      return Scale.UNIT;
    } else if (images != null) {
      // The right scale is the one under which the pictures come back.
      return Stream.of(Scale.UNIT, Scale.LOGITS, Scale.SIGNED, input)
          .min(
              Comparator.comparingDouble(
                  scale -> scale.toUnit(output).minus(images).square().sum().item()))
          .orElseThrow();
    } else if (range.getMin() >= -1 && range.getMax() <= 1) {
      return Scale.SIGNED;
    }
    throw new UnknownScale(
        String.format(
            Locale.ROOT,
            "the decoder gives values from %.2f to %.2f; say what they are with --set output=logits, unit, signed, imagenet or bytes",
            range.getMin(),
            range.getMax()));
  }

  /** The model works, so trying other shapes is pointless. */
  private static final class UnknownScale extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnknownScale(String message) {
      super(message);
    }
  }
}
