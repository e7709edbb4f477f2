package dev.latentlens.scoring;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.analysis.Neighbours;
import dev.latentlens.analysis.fit.Logistic;
import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.analysis.metric.FlowErrors;
import dev.latentlens.analysis.metric.Inapplicable;
import dev.latentlens.analysis.metric.Trial;
import dev.latentlens.analysis.metric.UnmixingErrors;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Resampler;
import dev.latentlens.data.SplitNames;
import dev.latentlens.edit.Drawings;
import dev.latentlens.edit.Prior;
import dev.latentlens.model.Classifier;
import dev.latentlens.model.Codes;
import dev.latentlens.model.DatasetEncoder;
import dev.latentlens.model.Decoder;
import dev.latentlens.model.Encoder;
import dev.latentlens.model.FlowModel;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.model.Unmixer;
import dev.latentlens.nn.Weights;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import dev.latentlens.unmixing.UnmixingTrial;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model and its data, as the source of scores. Nothing is encoded before it is asked for. */
public final class ModelSource implements Trial.Source {
  private final Model model;
  private final Dataset dataset;
  private final Supplier<Optional<Codes>> cached;
  private final Supplier<Optional<Model>> untrained;
  private final Optional<Classifier> judge;
  private final int[] heldOut;
  private final Effort effort;
  private final Progress encoding;
  private Optional<Codes> whole = Optional.empty();
  private @Nullable Codes sample;

  /**
   * Makes a source.
   *
   * @param cached gives the codes of all the items, if they are at hand
   * @param untrained builds the model as it started, which is then closed here
   * @param judge classifies generated pictures
   */
  public ModelSource(
      Model model,
      Dataset dataset,
      Supplier<Optional<Codes>> cached,
      Supplier<Optional<Model>> untrained,
      Optional<Classifier> judge,
      int[] heldOut,
      Effort effort,
      Progress encoding) {
    this.heldOut = heldOut;
    this.model = model;
    this.dataset = dataset;
    this.cached = cached;
    this.untrained = untrained;
    this.judge = judge;
    this.effort = effort;
    this.encoding = encoding;
  }

  /** The sample is the same whether or not the codes are cached, and for every run on the data. */
  Codes sample() {
    if (sample == null) {
      whole = cached.get();
      int[] items = Seeds.sample(dataset.count(), effort.items());
      sample = new Codes(items, encode(items), new float[0]);
    }
    return sample;
  }

  @Override
  public int[] items() {
    return sample().items();
  }

  @Override
  public Matrix codes() {
    return sample().values();
  }

  @Override
  public Matrix codesOf(int[] wanted) {
    if (whole.isEmpty()) {
      whole = cached.get();
    }
    return sample != null && sample.items().length == dataset.count()
        ? sample.values().select(wanted)
        : encode(wanted);
  }

  private Matrix encode(int[] items) {
    return whole
        .map(codes -> codes.values().select(items))
        .orElseGet(() -> encode(encoder(), items));
  }

  private Matrix encode(Encoder encoder, int[] items) {
    Matrix codes = DatasetEncoder.codesOf(encoder, dataset, items, encoding);
    if (!Weights.of(codes).isFinite()) {
      throw new Inapplicable(
          "the model gives codes that are not numbers, so training had diverged");
    }
    return codes;
  }

  Encoder encoder() {
    return encoderOf(model);
  }

  private static Encoder encoderOf(Model model) {
    return model
        .as(Encoder.class)
        .orElseThrow(() -> new Inapplicable("the model cannot encode pictures"));
  }

  Model model() {
    return model;
  }

  @Override
  public Optional<Dataset> pictures() {
    return Optional.of(dataset).filter(data -> data.origin().medium() != Dataset.Medium.NONE);
  }

  @Override
  public Neighbours.Metric metric() {
    return Neighbours.Metric.of(model);
  }

  @Override
  public boolean isPretrained() {
    return model.as(FrozenEncoder.class).isPresent();
  }

  @Override
  public int[] heldOut() {
    return heldOut;
  }

  @Override
  public Matrix reconstructions(int[] wanted) {
    if (model.as(Decoder.class).isEmpty()) {
      throw new Inapplicable("the model has no decoder");
    }
    Matrix codes = encode(wanted);
    float[] decoded =
        Recipe.decode(
            model,
            IntStream.range(0, wanted.length)
                .mapToObj(row -> Recipe.of(model, dataset, wanted[row], codes.row(row)))
                .toList());
    return new Matrix(wanted.length, decoded.length / wanted.length, decoded);
  }

  @Override
  public boolean isVariational() {
    return kl().length > 0;
  }

  /** Returns each dimension's KL divergence on some items, if the model has a posterior. */
  private float[] kl() {
    return model
        .as(Encoder.class)
        .filter(encoder -> !encoder.searches())
        .map(
            encoder ->
                encoder
                    .encode(
                        dataset,
                        Seeds.sample(dataset.count(), DatasetEncoder.batchSize(dataset.shape())))
                    .kl())
        .orElse(new float[0]);
  }

  List<Dimension> dimensions() {
    return Dimension.of(codes(), kl());
  }

  /** Returns what draws so many recipes from the model's prior, for a seed. */
  BiFunction<Integer, Long, List<Recipe>> samples() {
    if (model.as(Decoder.class).isEmpty()) {
      throw new Inapplicable("it looks at generated pictures, and the model has no decoder");
    }
    List<Dimension> dimensions = dimensions();
    Prior prior = Prior.of(model, isVariational());
    return (count, seed) ->
        Drawings.samples(model, Recipe.neutral(model), dimensions, prior, count, seed);
  }

  /** Lays pictures one after another, in the shape that another model takes. */
  static byte[] pixels(List<Picture> pictures, PictureShape shape) {
    ByteBuffer pixels = ByteBuffer.allocate(pictures.size() * shape.length());
    pictures.forEach(
        picture -> pixels.put(Resampler.fit(picture, shape, DataOptions.Fit.SQUASH).pixels()));
    return pixels.array();
  }

  @Override
  public Optional<Matrix> untrainedCodesOf(int[] wanted) {
    return untrained
        .get()
        .map(
            start -> {
              try (start) {
                return encode(encoderOf(start), wanted);
              }
            });
  }

  @Override
  public List<FlowErrors.OfFlow> flows(Progress progress) {
    FlowModel flowing =
        model
            .as(FlowModel.class)
            .orElseThrow(() -> new Inapplicable("the model has no flows; train latent-flow"));
    return new FlowTest(flowing, dataset)
        .measure(
            SplitNames.heldOut(dataset.columns(), dataset.count(), effort.sequences()), progress);
  }

  @Override
  public UnmixingErrors.Measured unmixing(Progress progress) {
    return UnmixingTrial.measure(
        model
            .as(Unmixer.class)
            .orElseThrow(() -> new Inapplicable("the model does not unmix; train id-net or fcls")),
        dataset.cube().orElseThrow(),
        Seeds.sample(dataset.count(), effort.pixels()),
        progress);
  }

  @Override
  public List<double[]> verdicts(int count, Progress progress) {
    BiFunction<Integer, Long, List<Recipe>> samples = samples();
    Classifier classifier =
        judge.orElseThrow(
            () ->
                new Inapplicable(
                    "it needs a classifier, and so a column of classes such as shape for one to learn from"));
    List<double[]> verdicts = new ArrayList<>();
    while (verdicts.size() < count) {
      progress.report("Judging", verdicts.size(), count);
      List<Picture> pictures =
          Recipe.pictures(
              model,
              samples.apply(
                  Math.min(count - verdicts.size(), DatasetEncoder.batchSize(model.shape())),
                  (long) verdicts.size()));
      Matrix scores =
          classifier.scores(classifier.encode(pixels(pictures, classifier.shape())).codes());
      IntStream.range(0, scores.rows())
          .mapToObj(scores::row)
          .forEach(
              row ->
                  verdicts.add(
                      Logistic.softmax(
                          IntStream.range(0, row.length).mapToDouble(k -> row[k]).toArray())));
    }
    return verdicts;
  }
}
