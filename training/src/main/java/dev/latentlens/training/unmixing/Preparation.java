package dev.latentlens.training.unmixing;

import dev.latentlens.analysis.fit.Assignment;
import dev.latentlens.data.Cube;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Reference;
import dev.latentlens.data.cube.Bundles;
import dev.latentlens.data.cube.LibraryFiles;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.spectral.Angles;
import dev.latentlens.spectral.Extraction;
import dev.latentlens.spectral.Fcls;
import dev.latentlens.spectral.Vca;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Seeds;
import dev.latentlens.training.method.CommonSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Finds the materials' spectra that unmixing starts from, as the settings say. */
public final class Preparation {
  public static final Setting<Integer> MATERIALS =
      Setting.integer(
              "materials",
              "Materials",
              3,
              2,
              10_000,
              "How many the image is made of. By default, as many as the given spectra or the reference have, or else an estimate.")
          .fixed();
  public static final Setting<String> SPECTRA =
      Setting.path(
          "spectra",
          "Spectra or libraries",
          "A file of one spectrum a material, or of a library for each. Without one, VCA finds them.");
  public static final Setting<String> PURE_PIXELS =
      Setting.freeText(
          "pure_pixels",
          "Pure pixels",
          "In place of VCA: row,column of each, with ; between the materials.");
  static final Setting<String> BUNDLES =
      Setting.choice(
          "bundles",
          "Bundles",
          List.of("auto", "angle", "batch-vca"),
          "Examples of each material: the pixels nearest its spectrum, or VCA's finds in small subsets. Auto takes the second if they halve the error of a linear fit.");
  static final Setting<Integer> BUNDLE_SIZE =
      Setting.integer(
              "bundle_size",
              "Bundle size",
              100,
              1,
              10_000,
              "The pixels in a bundle, or the subsets for batch-vca.")
          .folded()
          .fixed();
  static final Setting<Double> BUNDLE_ANGLE =
      Setting.decimal(
              "bundle_angle",
              "Bundle angle",
              0,
              0,
              1.5,
              "If not 0, a bundle is every pixel within so many radians.")
          .folded()
          .fixed();
  static final Setting<Double> BRIGHTNESS =
      Setting.decimal(
              "bundle_brightness",
              "Weight of brightness",
              0,
              0,
              1e6,
              "How much the mean squared difference counts beside the angle.")
          .folded()
          .fixed();

  /** A larger image is prepared from a random sample of its pixels. */
  private static final int MOST_PIXELS = 50_000;

  private final Settings settings;
  private final Cube cube;
  private final Optional<Bundles> given;

  /** Reads any given spectra, and checks the number of materials. */
  Preparation(Settings settings, Cube cube) {
    this.settings = settings;
    this.cube = cube;
    given = given(settings, cube);
    int materials = settings.get(MATERIALS);
    if (materials > cube.bands().count()) {
      throw new BadInputException(
          materials
              + " materials cannot be told apart in "
              + cube.bands().count()
              + " bands; there must be no more materials than bands");
    } else if (materials > Math.min(Assignment.MOST, cube.grid().count())) {
      throw new BadInputException(
          "materials can be at most " + Math.min(Assignment.MOST, cube.grid().count()));
    } else if (given.isPresent() && given.get().names().size() != materials) {
      throw new BadInputException(
          "materials is "
              + materials
              + ", but "
              + (settings.get(SPECTRA).isEmpty() ? PURE_PIXELS.name() : settings.get(SPECTRA))
              + " has "
              + given.get().names().size());
    }
  }

  private static Optional<Bundles> given(Settings settings, Cube cube) {
    String file = settings.get(SPECTRA);
    List<List<Integer>> pure = PurePixels.parse(settings.get(PURE_PIXELS), cube.grid());
    if (!file.isEmpty() && !pure.isEmpty()) {
      throw new BadInputException("give spectra or pure_pixels, not both");
    } else if (pure.contains(List.of())) {
      throw new BadInputException(
          "pure_pixels has none for material " + (pure.indexOf(List.of()) + 1));
    } else if (pure.isEmpty()) {
      return file.isEmpty()
          ? Optional.empty()
          : Optional.of(LibraryFiles.read(Path.of(file), cube));
    }
    Bundles clicked =
        new Bundles(
            Bundles.numbered(pure.size()),
            pure.stream()
                .map(items -> cube.spectra(items.stream().mapToInt(Integer::intValue).toArray()))
                .toList());
    return Optional.of(Bundles.of(clicked.names(), clicked.means()));
  }

  /** Returns how many materials there are if nobody says. */
  static int usualCount(Settings settings, Cube cube) {
    if (!settings.get(PURE_PIXELS).isEmpty()) {
      return Math.max(2, settings.get(PURE_PIXELS).split(";", -1).length);
    }
    try {
      return given(settings, cube)
          .map(Bundles::names)
          .or(() -> cube.reference().map(Reference::names))
          .map(names -> Math.max(2, names.size()))
          .orElseGet(cube::suggestedMaterials);
    } catch (BadInputException reportedByTheConstructor) {
      return cube.suggestedMaterials();
    }
  }

  private Matrix pixels() {
    return cube.spectra(Seeds.sample(cube.grid().count(), MOST_PIXELS));
  }

  private SplittableRandom random(String purpose) {
    return Seeds.stream(settings.get(CommonSettings.SEED), purpose, 0);
  }

  /**
   * Returns the given spectra, or VCA's. A reference lends those its order and names, and no more.
   */
  Bundles spectra() {
    return given.orElseGet(
        () -> {
          int count = settings.get(MATERIALS);
          Matrix found = new Vca(pixels(), count).endmembers(random("vca"));
          return cube.reference()
              .filter(known -> known.names().size() == count && known.spectra().isPresent())
              .map(
                  known ->
                      Bundles.of(
                          known.names(),
                          found.select(Angles.match(known.spectra().orElseThrow(), found))))
              .orElseGet(() -> Bundles.of(Bundles.numbered(count), found));
        });
  }

  /** Returns the given libraries, or extracts a bundle about each spectrum. */
  Bundles bundles() {
    Bundles start = spectra();
    if (start.hasBundles()) {
      return start;
    }
    int size = settings.get(BUNDLE_SIZE);
    String way = settings.get(BUNDLES);
    Matrix pixels = pixels();
    Supplier<Bundles> batched =
        () ->
            new Bundles(
                start.names(),
                Extraction.byBatchVca(pixels, start.means(), size, random("subsets")));
    if (way.equals("batch-vca")) {
      return batched.get();
    }
    Bundles near =
        new Bundles(
            start.names(),
            Extraction.byAngle(
                pixels, start.means(), size, settings.get(BUNDLE_ANGLE), settings.get(BRIGHTNESS)));
    if (way.equals("angle") || given.isPresent()) {
      return near;
    }
    // Bundles by angle are purer, unless VCA has taken outliers for materials, as it does in real
    // scenes.
    Matrix sample = pixels.select(Seeds.sample(pixels.rows(), 2000));
    Bundles other = batched.get();
    return new Fcls(other.means()).error(sample) < new Fcls(near.means()).error(sample) / 2
        ? other
        : near;
  }
}
