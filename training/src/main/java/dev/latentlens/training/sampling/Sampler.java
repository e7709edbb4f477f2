package dev.latentlens.training.sampling;

import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.FactorGrid;
import dev.latentlens.setting.Domain;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Seeds;
import dev.latentlens.training.method.ItemSplit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** Finds partners among the items that may be trained on. */
public final class Sampler {
  private static final String RANDOM = "random";
  private static final String DISTANCE = "distance";
  private static final int ATTEMPTS = 100;
  private static final int TRIALS = 200;

  private final Setting<String> kind;
  private final int[] training;
  private final BitSet allowed = new BitSet();
  private final Optional<FactorGrid> grid;

  /** Makes a sampler of the kind that {@link SamplerSettings#PAIRS} or {@code TRIPLETS} names. */
  public Sampler(Setting<String> kind, Settings settings, Dataset dataset, ItemSplit split) {
    this.kind = kind;
    grid =
        settings.get(kind).equals(RANDOM)
            ? Optional.empty()
            : Optional.of(new FactorGrid(factors(kind, settings, dataset)));
    training =
        Arrays.stream(split.training())
            .filter(item -> grid.map(known -> known.has(item)).orElse(true))
            .toArray();
    Arrays.stream(training).forEach(allowed::set);
  }

  /** Returns the columns that partners differ in, or says why the data has none to offer. */
  public static List<Column> factors(Setting<String> kind, Settings settings, Dataset dataset) {
    if (settings.get(kind).equals(RANDOM)) {
      return List.of();
    }
    List<String> named = Domain.ColumnNames.split(settings.get(SamplerSettings.FACTORS));
    List<Column> factors =
        named.isEmpty()
            ? dataset.columns().stream().filter(Sampler::canBeFactor).toList()
            : named.stream().map(name -> Columns.named(name, dataset.columns())).toList();
    for (Column factor : named.isEmpty() ? List.<Column>of() : factors) {
      if (!canBeFactor(factor)) {
        throw new BadInputException(
            "the column \""
                + factor.name()
                + "\" cannot be a factor, which has a few values that each come up again and again");
      }
    }
    if (factors.size() < (kind.equals(SamplerSettings.PAIRS) ? 2 : 1)) {
      throw new BadInputException(
          "the "
              + settings.get(kind)
              + " sampler needs "
              + (kind.equals(SamplerSettings.PAIRS) ? "two columns" : "a column")
              + " of known factors, and this data has "
              + (factors.isEmpty() ? "none" : "only \"" + factors.get(0).name() + "\"")
              + "; add a label table, or train ada-tvae-d, which needs none");
    }
    return factors;
  }

  private static boolean canBeFactor(Column column) {
    return FactorGrid.isFactor(column)
        && (column.classes().objection().isEmpty()
            || FactorGrid.valuesOf(column)
                .filter(values -> values.length > 1 && values.length <= column.count() / 2)
                .isPresent());
  }

  /** Fails if most items would go without partners, as when the factors are not independent. */
  public void requirePartners(Settings settings) {
    SplittableRandom random = Seeds.stream(0, "partners", 0);
    if (training.length == 0
        || random
                .ints(TRIALS, 0, training.length)
                .filter(i -> attempt(training[i], settings, random).isPresent())
                .count()
            < TRIALS / 2) {
      throw new BadInputException(
          "most items have no partner that differs in only some of "
              + String.join(", ", grid.map(FactorGrid::names).orElse(List.of()))
              + "; name columns that vary independently in factors, or choose another sampler");
    }
  }

  /**
   * Returns each anchor's first partner, followed by each one's second. One with none is its own.
   */
  public int[] partners(int[] anchors, Settings settings, SplittableRandom random) {
    int each = each();
    int[] partners = new int[each * anchors.length];
    for (int row = 0; row < anchors.length; row++) {
      int[] found =
          attempt(anchors[row], settings, random).orElse(new int[] {anchors[row], anchors[row]});
      boolean swapped =
          each == 2 && random.nextDouble() < settings.get(SamplerSettings.LABEL_NOISE);
      for (int p = 0; p < each; p++) {
        partners[p * anchors.length + row] = found[swapped ? 1 - p : p];
      }
    }
    return partners;
  }

  private int each() {
    return kind.equals(SamplerSettings.PAIRS) ? 1 : 2;
  }

  /** Returns the factors, by number, in which two items differ. */
  public BitSet changed(int first, int second) {
    int[] a = grid.orElseThrow().levels(first);
    int[] b = grid.orElseThrow().levels(second);
    BitSet changed = new BitSet();
    IntStream.range(0, a.length).filter(f -> a[f] != b[f]).forEach(changed::set);
    return changed;
  }

  private Optional<int[]> attempt(int anchor, Settings settings, SplittableRandom random) {
    IntSupplier any = () -> training[random.nextInt(training.length)];
    FactorGrid known = grid.orElse(null);
    if (known == null) {
      return Optional.of(IntStream.generate(any).limit(each()).toArray());
    } else if (!known.has(anchor)) {
      return Optional.empty();
    }
    int[] levels = known.levels(anchor);
    Moves moves =
        new Moves(IntStream.range(0, levels.length).map(known::size).toArray(), settings, random);
    if (settings.get(kind).equals(DISTANCE)) {
      int[] two = {any.getAsInt(), any.getAsInt()};
      int[] first = known.levels(two[0]);
      return Optional.of(
          Arrays.equals(moves.ordered(levels, first, known.levels(two[1])).get(0), first)
              ? two
              : new int[] {two[1], two[0]});
    }
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      int[] items =
          move(moves, levels).stream().mapToInt(partner -> known.pick(partner, random)).toArray();
      if (Arrays.stream(items).allMatch(item -> item != FactorGrid.NONE && allowed.get(item))) {
        return Optional.of(items);
      }
    }
    return Optional.empty();
  }

  private List<int[]> move(Moves moves, int[] levels) {
    return switch (moves.settings().get(kind)) {
      case "pair" -> moves.pair(levels);
      case "original-pair" -> moves.originalPair(levels);
      case "triplet" -> moves.triplet(levels);
      default -> {
        int[] near = moves.walk(levels, SamplerSettings.WALK);
        yield each() == 1
            ? List.of(near)
            : List.of(near, moves.walk(near, SamplerSettings.FAR_WALK));
      }
    };
  }
}
