package dev.latentlens.families.pretrained;

import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Region;
import dev.latentlens.data.Resampler;
import dev.latentlens.files.Digest;
import dev.latentlens.model.Codes;
import dev.latentlens.model.Decoder;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.model.Lifetime;
import dev.latentlens.model.Model;
import dev.latentlens.model.PhotoEditor;
import dev.latentlens.model.Recipe;
import dev.latentlens.nn.Parameters;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link PretrainedNetwork} with weights. Its backbone is loaded only once a picture needs it.
 */
public final class PretrainedModel implements Model, FrozenEncoder, Decoder, PhotoEditor {
  private static final int ROWS_AT_ONCE = 8192;

  /**
   * A photograph's whitened patches and their decoding, which each move of a slider starts from.
   */
  private record Unedited(
      Photograph photograph, float[] maps, int[] mapShape, float[] decoded, Picture guide) {}

  private final PretrainedNetwork network;
  private final Parameters parameters;
  private final PatchDecoder decoder;
  private final Tensor axes;
  private final String version;
  private final Lifetime lifetime = new Lifetime();
  private volatile @Nullable Unedited last;
  private volatile @Nullable Boolean decodes;

  PretrainedModel(PretrainedNetwork network, Parameters parameters, Components components) {
    this.network = network;
    this.parameters = parameters;
    decoder = new PatchDecoder(network, parameters);
    axes = Scope.evaluate(() -> Tensor.of(components.axes()).keep());
    version =
        new Digest()
            .add(network.featuresDigest())
            .add(Arrays.hashCode(components.axes().values()))
            .hex();
  }

  @Override
  public int latents() {
    return network.latents();
  }

  @Override
  public PictureShape shape() {
    return network.shape();
  }

  @Override
  public <C> Optional<C> as(Class<C> capability) {
    return (capability.equals(Decoder.class) || capability.equals(PhotoEditor.class)) && !decodes()
        ? Optional.empty()
        : Model.super.as(capability);
  }

  /** The weights are loaded after the model is built, and then stay as they are. */
  private boolean decodes() {
    Boolean known = decodes;
    if (known == null) {
      try {
        known = lifetime.evaluate(decoder::isFitted);
      } catch (CancellationException closed) {
        known = false;
      }
      decodes = known;
    }
    return known;
  }

  @Override
  public String version() {
    return version;
  }

  @Override
  public boolean searches() {
    return true;
  }

  private Matrix turned(Matrix rows, boolean back) {
    float[] values = new float[rows.values().length];
    for (int first = 0; first < rows.rows(); first += ROWS_AT_ONCE) {
      Matrix part = rows.slice(first, Math.min(rows.rows(), first + ROWS_AT_ONCE));
      float[] result =
          lifetime.evaluate(
              () -> Operators.product(Tensor.of(part), back ? axes : axes.transposed()).toArray());
      System.arraycopy(result, 0, values, first * rows.width(), result.length);
    }
    return new Matrix(rows.rows(), rows.width(), values);
  }

  @Override
  public Matrix embeddingsOf(Matrix codes) {
    return turned(codes, true);
  }

  @Override
  public Matrix codesOf(Matrix embeddings) {
    return turned(embeddings, false);
  }

  @Override
  public Optional<Codes> embedded(Dataset dataset) {
    Map<Integer, float[]> stored =
        new TreeMap<>(
            EmbeddedPictures.in(dataset).stored(IntStream.range(0, dataset.count()).toArray()));
    return stored.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Codes(
                stored.keySet().stream().mapToInt(item -> item).toArray(),
                codesOf(Matrix.ofRows(List.copyOf(stored.values()))),
                new float[0]));
  }

  @Override
  public Encoding encode(byte[] pixels) {
    int length = shape().length();
    List<Picture> squares =
        IntStream.range(0, pixels.length / length)
            .mapToObj(
                i -> new Picture(shape(), Arrays.copyOfRange(pixels, i * length, (i + 1) * length)))
            .map(network.preprocessing()::square)
            .toList();
    return new Encoding(
        codesOf(
            Matrix.ofRows(network.features(squares).stream().map(Features::embedding).toList())),
        new float[0]);
  }

  @Override
  public Encoding encode(Dataset dataset, int[] items) {
    return dataset
        .as(EmbeddedPictures.class)
        .filter(pictures -> pictures.network.featuresDigest().equals(network.featuresDigest()))
        .map(pictures -> new Encoding(codesOf(pictures.embeddings(items)), new float[0]))
        .orElseGet(() -> encode(dataset.read(items)));
  }

  @Override
  public Region regionOf(PictureShape original) {
    return network.preprocessing().regionOf(original);
  }

  @Override
  public Picture thumbnail(Picture original) {
    return network.thumbnail(network.preprocessing().square(original));
  }

  @Override
  public Recipe recipe(Picture original) {
    Features features = network.features(network.preprocessing().square(original));
    String key = original.shape() + " " + Arrays.hashCode(original.pixels());
    return new Recipe(
        codesOf(new Matrix(1, latents(), features.embedding())).values(),
        new float[0],
        Optional.of(
            new Photograph(network, key, features::embedding, () -> original, features::patches)));
  }

  @Override
  public Recipe recipe(Dataset dataset, int item, float[] code) {
    EmbeddedPictures pictures = EmbeddedPictures.in(dataset);
    return new Recipe(
        code,
        new float[0],
        Optional.of(
            new Photograph(
                network,
                pictures.key(item),
                () -> pictures.embeddings(new int[] {item}).values(),
                () -> pictures.original(item),
                () -> pictures.patches(item))));
  }

  /**
   * A code says what is in a picture and not where, so with no anchor it decodes to a plain colour.
   */
  @Override
  public float[] decode(Matrix codes) {
    return decodeAnchored(
        IntStream.range(0, codes.rows())
            .mapToObj(row -> new Recipe(codes.row(row), new float[0]))
            .toList());
  }

  @Override
  public float[] decodeAnchored(List<Recipe> recipes) {
    List<Optional<Photograph>> anchors =
        recipes.stream().map(recipe -> recipe.anchor().map(Photograph.class::cast)).toList();
    List<float[]> patches =
        anchors.stream()
            .map(
                anchor ->
                    anchor
                        .map(Photograph::squarePatches)
                        .orElseGet(() -> new float[network.patchBytes() / Short.BYTES]))
            .toList();
    Matrix own =
        Matrix.ofRows(
            anchors.stream()
                .map(
                    anchor ->
                        anchor.map(Photograph::embedding).orElseGet(() -> new float[latents()]))
                .toList());
    Matrix codes = Matrix.ofRows(recipes.stream().map(Recipe::code).toList());
    return lifetime.evaluate(
        () ->
            decoded(decoder.whitened(network.maps(patches)).plus(shift(codes, own)))
                .toInterleaved());
  }

  private Tensor shift(Matrix codes, Matrix embeddings) {
    return decoder.shift(Operators.product(Tensor.of(codes), axes).minus(Tensor.of(embeddings)));
  }

  private Tensor decoded(Tensor whitenedMaps) {
    return decoder.pictures(whitenedMaps).clamp(0, 1);
  }

  @Override
  public Picture edit(Recipe recipe, int side) {
    Photograph photograph = (Photograph) recipe.anchor().orElseThrow();
    Unedited start = unedited(photograph);
    Matrix own = new Matrix(1, latents(), photograph.embedding());
    float[] change =
        lifetime.evaluate(
            () ->
                decoded(
                        Tensor.ofInterleaved(
                                start.maps, start.mapShape[2], start.mapShape[3], start.mapShape[1])
                            .plus(shift(new Matrix(1, latents(), recipe.code()), own)))
                    .toInterleaved());
    for (int i = 0; i < change.length; i++) {
      change[i] -= start.decoded[i];
    }
    return SharpEdit.apply(photograph.photograph(side), start.guide, change);
  }

  private Unedited unedited(Photograph photograph) {
    Unedited known = last;
    if (known != null && known.photograph.equals(photograph)) {
      return known;
    }
    Photograph.Patches patches = photograph.wholePatches();
    Picture small = photograph.photograph(4 * shape().width());
    Unedited made =
        lifetime.evaluate(
            () -> {
              Tensor maps =
                  decoder.whitened(
                      Tensor.ofInterleaved(
                          patches.values(), patches.rows(), patches.columns(), latents()));
              Tensor decoded = decoded(maps);
              return new Unedited(
                  photograph,
                  maps.toInterleaved(),
                  maps.shape(),
                  decoded.toInterleaved(),
                  Resampler.fit(
                      small,
                      new PictureShape(decoded.size(2), decoded.size(3), 3),
                      DataOptions.Fit.SQUASH));
            });
    last = made;
    return made;
  }

  @Override
  public void close() {
    lifetime.end(
        () -> {
          parameters.close();
          axes.free();
        });
  }
}
