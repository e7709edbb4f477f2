package dev.latentlens.training.families.pretrained;

import dev.latentlens.builtin.Builtins;
import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.FactorGrid;
import dev.latentlens.data.Originals;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Recording;
import dev.latentlens.download.HubModel;
import dev.latentlens.families.pretrained.Backbones;
import dev.latentlens.families.pretrained.EmbeddedPictures;
import dev.latentlens.families.pretrained.EmbeddingPass;
import dev.latentlens.families.pretrained.PatchDecoder;
import dev.latentlens.families.pretrained.PretrainedNetwork;
import dev.latentlens.model.Architecture;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.RunFolder;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import dev.latentlens.tensor.Devices;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.FrozenEncoderMethod;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.ItemSplit;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Setup;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A pretrained backbone as the encoder. Only a small decoder of its patch features is trained. */
public final class Pretrained implements FrozenEncoderMethod {
  private static final int MIN_RECOMMENDED_SIDE = 32;
  private static final double COOLED_SHARE = 0.02;
  private static final int WARM_UP_STEPS = 50;
  private static final int MIN_STEPS = 500;
  private static final int MAX_EPOCHS = 40;

  private static final Setting<String> BACKBONE =
      Setting.path(
              "backbone",
              "Backbone",
              "A model on huggingface.co, or its folder: any DINOv2, ViT or ResNet, such as google/vit-base-patch16-224, microsoft/resnet-50 or timm/resnet18.a1_in1k.")
          .withDefault(PretrainedNetwork.USUAL_BACKBONE);
  private static final Setting<Integer> SIZE =
      Setting.integer(
              CommonSettings.SIZE.name(),
              "Input size",
              224,
              16,
              1036,
              "The side that the backbone sees, however large the pictures are. 112 is about four times as quick, and a little less accurate.")
          .fixed();
  private static final Setting<Integer> STEPS =
      Setting.integer(
              CommonSettings.STEPS.name(),
              "Decoder's steps",
              2500,
              0,
              100_000_000,
              "The decoder trains once the map is there. 0 gives the map alone. Under 1,000 pictures the default is less.")
          .fixed();
  private static final Setting<String> PRECISION =
      Setting.choice(
              "precision",
              "Precision",
              List.of("auto", "float32", "bfloat16"),
              "Auto takes the quicker bfloat16 where the processor has it, but not for a ResNet, whose embeddings it would change.")
          .folded();
  private static final Setting<Integer> WIDTH =
      Setting.integer("width", "Decoder's width", 96, 2, 1024, "The channels of its first maps.")
          .folded()
          .fixed();
  private static final Setting<Double> NOISE =
      Setting.decimal(
              "noise",
              "Noise on the patches",
              0.3,
              0,
              10,
              "Its standard deviation in training, on whitened features. It keeps the decoder from learning pictures by heart.")
          .folded();
  private static final Setting<Double> COOLING =
      Setting.decimal(
              "cooling",
              "Cooling",
              1,
              0,
              1e8,
              "The share of the run over which the learning rate falls to a fiftieth. 0 keeps it constant.")
          .folded();
  private static final Setting<Integer> PATCH_MEGABYTES =
      Setting.integer(
              "patch_megabytes",
              "Room for patches",
              1000,
              1,
              1_000_000,
              "The most megabytes of patch features to keep. The decoder learns from the pictures that fit.")
          .folded()
          .fixed();
  private static final List<Setting<?>> UNUSED =
      List.of(
          CommonSettings.LATENTS,
          CommonSettings.CHANNELS,
          CommonSettings.FIT,
          CommonSettings.SCORE_EVERY);

  @Override
  public Identity identity() {
    return new Identity(
        Family.PRETRAINED,
        "pretrained",
        "Pretrained encoder",
        "Use it for photographs: a network that has seen millions of them maps yours, with no labels.");
  }

  @Override
  public String lossUnit() {
    return "root mean squared error";
  }

  @Override
  public List<Setting<?>> ownSettings() {
    return List.of(STEPS, SIZE, BACKBONE, PRECISION, WIDTH, NOISE, COOLING, PATCH_MEGABYTES);
  }

  @Override
  public List<Setting<?>> unasked() {
    return UNUSED;
  }

  @Override
  public Map<String, String> defaultPreset() {
    return Map.of("batch", "16", "learning_rate", "0.002", "history", "30");
  }

  /** The backbones' papers have no decoder, and measure in float32. */
  @Override
  public Map<String, String> paperPreset() {
    return Map.of("steps", "0", "size", "224", "precision", "float32");
  }

  /** On a few hundred pictures, further steps would only learn them by heart. */
  @Override
  public Map<String, String> defaultsFor(Dataset dataset, Settings settings) {
    long steps =
        Math.max(MIN_STEPS, (long) MAX_EPOCHS * CommonSettings.epoch(settings, dataset.count()));
    return steps < STEPS.fallback() && !CommonSettings.isPaper(settings)
        ? Map.of(STEPS.name(), Long.toString(steps))
        : Map.of();
  }

  @Override
  public Map<String, String> quickPreset() {
    return Map.of(SIZE.name(), "112");
  }

  @Override
  public List<Setting<Double>> sharesOfRun() {
    return List.of(COOLING);
  }

  @Override
  public PictureShape shape() {
    return PretrainedNetwork.DECODED;
  }

  @Override
  public Optional<String> recommendation(Dataset dataset) {
    PictureShape own = dataset.origin().ownShape();
    boolean generated =
        dataset.trueFactors().isPresent()
            || dataset.origin().spec().source().startsWith(Builtins.PREFIX)
            || (dataset.column(Column.PATH).isEmpty()
                && FactorGrid.factorsAmong(dataset.columns()).size() > 2);
    boolean structured = dataset.secondView().isPresent() || Recording.isIn(dataset.columns());
    return Optional.of(
            "These are ordinary pictures with no known factors. A network that has already seen millions maps them far better than one that starts from scratch.")
        .filter(
            reason ->
                dataset.origin().medium() == Dataset.Medium.PICTURES
                    && !generated
                    && !structured
                    && Math.min(own.height(), own.width()) >= MIN_RECOMMENDED_SIDE);
  }

  @Override
  public List<HubModel> downloads(Settings settings) {
    return HubModel.unlessLocal(settings.get(BACKBONE)).stream().toList();
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    List<String> advice =
        new ArrayList<>(Backbones.advice(settings.get(BACKBONE), settings.get(SIZE)));
    if (settings.get(CommonSettings.SCORE_EVERY) > 0) {
      throw new BadInputException(
          "score_every is for codes that change in training, and a pretrained encoder's do not");
    }
    UNUSED.stream()
        .filter(setting -> !settings.text(setting).equals(Setting.text(setting.fallback())))
        .forEach(
            setting -> advice.add(setting.name() + " has no effect, as the backbone decides that"));
    if (settings.get(PRECISION).equals("bfloat16") && !Devices.hasBfloat16()) {
      advice.add("this processor has no bfloat16, so it will work in float32");
    }
    return advice;
  }

  private static boolean isBfloat16(Settings settings) {
    String asked = settings.get(PRECISION);
    return (asked.equals("auto")
            ? Backbones.bearsBfloat16(settings.get(BACKBONE))
            : asked.equals("bfloat16"))
        && Devices.hasBfloat16();
  }

  @Override
  public Settings settle(Settings settings, Dataset dataset) {
    return settings
        .with(SIZE, Backbones.settledSize(settings.get(BACKBONE), settings.get(SIZE)))
        .with(BACKBONE, Backbones.settled(settings.get(BACKBONE)))
        .with(PRECISION, isBfloat16(settings) ? "bfloat16" : "float32");
  }

  @Override
  public Architecture architecture(Settings settings, Dataset dataset) {
    return Backbones.network(
        settings.get(BACKBONE), settings.get(SIZE), isBfloat16(settings), settings.get(WIDTH));
  }

  @Override
  public OptionalDouble secondsPerItem(Settings settings) {
    return Backbones.secondsPerPicture(
        settings.get(BACKBONE), settings.get(SIZE), isBfloat16(settings));
  }

  /** Goes by each picture's content, so that added files leave the others on their side. */
  private static ItemSplit wholeSplit(Settings settings, Dataset dataset) {
    Originals originals = dataset.as(Originals.class).orElseThrow();
    long seed = settings.get(CommonSettings.SEED);
    long[] ranks =
        IntStream.range(0, dataset.count())
            .mapToLong(item -> Seeds.stream(seed, originals.key(item), 0).nextLong())
            .toArray();
    return ItemSplit.of(
        dataset,
        settings,
        List.of(),
        IntStream.range(0, ranks.length)
            .boxed()
            .sorted(Comparator.comparingLong(item -> ranks[item]))
            .mapToInt(item -> item)
            .toArray());
  }

  /** Once there are patch features, only the items that have them take part. */
  @Override
  public ItemSplit split(Settings settings, Dataset dataset) {
    ItemSplit whole = wholeSplit(settings, dataset);
    IntPredicate kept =
        item ->
            dataset
                .as(EmbeddedPictures.class)
                .map(pictures -> pictures.hasPatches(item))
                .orElse(false);
    int[] training = Arrays.stream(whole.training()).filter(kept).toArray();
    int[] validation = Arrays.stream(whole.validation()).filter(kept).toArray();
    return training.length == 0
        ? whole
        : new ItemSplit(
            training, validation, dataset.count() - training.length - validation.length);
  }

  @Override
  public void embed(RunFolder run, Settings settings, Dataset dataset, Progress progress)
      throws IOException {
    ItemSplit split = wholeSplit(settings, dataset);
    BitSet used = new BitSet();
    IntStream.concat(Arrays.stream(split.training()), Arrays.stream(split.validation()))
        .forEach(used::set);
    boolean trains = run.manifest().status().step() < settings.get(STEPS);
    EmbeddingPass.run(
        run, dataset, settings.get(PATCH_MEGABYTES) * 1_000_000L, trains, used::get, progress);
  }

  @Override
  public Map<String, Weights> fittedWeights(Settings settings, Dataset dataset, Progress progress) {
    return PatchDecoder.start(
        EmbeddedPictures.in(dataset), split(settings, dataset).training(), progress);
  }

  @Override
  public Learner learner(Setup setup) {
    PatchDecoder decoder =
        new PatchDecoder((PretrainedNetwork) setup.architecture(), setup.weights());
    EmbeddedPictures pictures = EmbeddedPictures.in(setup.dataset());
    NoiseBank noise = new NoiseBank(setup);
    Function<Batch, Loss> loss =
        batch -> {
          Tensor maps = decoder.whitened(pictures.patchMaps(batch.items()));
          if (batch.mode() instanceof Mode.Training) {
            maps =
                maps.plus(
                    noise.like(maps, batch.random()).times(setup.at(batch.step()).get(NOISE)));
          }
          // By the root, a busy picture does not drown the plain ones.
          Tensor errors =
              decoder
                  .pictures(maps)
                  .minus(batch.images())
                  .square()
                  .reshape(batch.items().length, -1)
                  .mean(1);
          return new Loss(errors.plus(1e-6).sqrt().mean());
        };
    IntToDoubleFunction rate = setup.each(CommonSettings.LEARNING_RATE);
    int cooled = setup.steps(COOLING);
    return new Learner(
        new Learner.Objective(
            "decoder",
            setup.weights().trainable(PatchDecoder.PREFIX),
            Learner.Optimiser.plain(
                step ->
                    rate.applyAsDouble(step)
                        * Math.min(1, (step + 1.0) / WARM_UP_STEPS)
                        * (cooled == 0 ? 1 : Math.max(COOLED_SHARE, 1 - (double) step / cooled))),
            loss),
        Optional.empty());
  }
}
