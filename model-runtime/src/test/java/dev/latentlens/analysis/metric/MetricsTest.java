package dev.latentlens.analysis.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.analysis.Tracking;
import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Factor;
import dev.latentlens.data.Matrix;
import dev.latentlens.files.Json;
import dev.latentlens.task.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that follow from the definitions. */
class MetricsTest {
  private static final List<Factor> GRID =
      List.of(Factor.counted("a", 4), Factor.counted("b", 6), Factor.counted("c", 20));
  private static final int COUNT = Factor.count(GRID);
  private final List<String> remarks = new ArrayList<>();

  private Trial trial(Matrix codes, List<Column> columns) {
    return new Trial(Trial.of(codes), columns, List.of(), Effort.QUICK, remarks::add);
  }

  /** The rows are in the grid's order, which a split must not follow. */
  private Trial onGrid(Function<int[], float[]> code) {
    return trial(
        Matrix.ofRows(
            IntStream.range(0, COUNT)
                .mapToObj(item -> code.apply(Factor.levels(GRID, item)))
                .toList()),
        Factor.columns(GRID, COUNT));
  }

  private static Outcome outcome(Trial trial, String name) {
    return Metrics.named(name).score(trial, Progress.NONE);
  }

  private static void expect(Trial trial, double value, double tolerance, String... names) {
    for (String name : names) {
      assertThat(outcome(trial, name).values().get(name))
          .as(name)
          .isCloseTo(value, within(tolerance));
    }
  }

  private static String reason(Trial trial, String name) {
    return outcome(trial, name).reasons().get(name);
  }

  @Test
  void theFactorsThemselvesArePerfect() {
    Trial trial = onGrid(f -> new float[] {f[0], f[1], f[2]});
    expect(
        trial,
        1,
        1e-6,
        "factor_vae",
        "factor_vae_cr",
        "beta_vae",
        "beta_vae_cr",
        "mig",
        "modularity",
        "flatness",
        "axis_ratio",
        "linear_ratio",
        "rank_correlation_l1",
        "global_order_agreement_l1",
        "sap_cr");
    expect(
        trial,
        1,
        0.01,
        "dci_disentanglement",
        "dci_completeness",
        "dci_informativeness",
        "sap_continuous",
        "dci_lasso_disentanglement",
        "dci_lasso_cv_completeness",
        "dci_forest_disentanglement");
    expect(trial, 1, 0.05, "explicitness", "explicitness_cr");
    expect(
        trial,
        0,
        1e-6,
        "total_correlation",
        "wasserstein_correlation",
        "mutual_information",
        "dhsic");
    assertThat(remarks).isEmpty();
  }

  @Test
  void duplicatesCloseTheGapsButKeepTheVotes() {
    Trial trial = onGrid(f -> new float[] {f[0], f[1], f[2], f[0], f[1], f[2]});
    expect(trial, 0, 1e-9, "mig", "sap", "sap_continuous");
    expect(trial, 1, 1e-9, "factor_vae");
    assertThat(reason(trial, "total_correlation")).contains("infinite");
  }

  @Test
  void aStraightWalkOverSeveralAxesIsFlatButNotAligned() {
    Trial trial = onGrid(f -> new float[] {f[0], f[0], f[1], f[1], f[2], f[2], 7});
    expect(trial, 1, 1e-6, "flatness_l1", "flatness_l2", "linear_ratio");
    expect(trial, 1 / Math.sqrt(2), 1e-6, "flatness");
    expect(
        trial,
        (1 / 2.0 - 1 / 7.0) / (1 - 1 / 7.0),
        1e-6,
        "axis_ratio",
        "axis_alignment",
        "averaged_axis_ratio");
    expect(trial, 6, 0, "active_dimensions");
    expect(trial, 6 / 7.0, 1e-6, "modularity");
  }

  @Test
  void noiseScoresAtChanceAndTinyCodesAsLargeOnes() {
    SplittableRandom random = new SplittableRandom(0);
    Trial noise =
        onGrid(f -> new float[] {random.nextFloat(), random.nextFloat(), random.nextFloat()});
    expect(noise, 0.5, 0.06, "explicitness");
    expect(noise, 0, 0.05, "mig", "sap", "dci_disentanglement");
    expect(onGrid(f -> new float[] {f[0] / 1e4f, f[1] / 1e4f, f[2] / 1e4f}), 1, 1e-9, "factor_vae");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, -0.9})
  void twoCorrelatedDimensionsHaveTheClosedForms(double r) {
    // Sixteen signs have a variance of 16/15 with the divisor n − 1.
    double unit = Math.sqrt(15 / 16.0);
    Trial trial =
        trial(
            Matrix.ofRows(
                IntStream.range(0, 16)
                    .mapToObj(
                        i ->
                            new float[] {
                              (float) (unit * (i % 2 * 2 - 1)),
                              (float)
                                  (unit
                                      * (r * (i % 2 * 2 - 1)
                                          + Math.sqrt(1 - r * r) * ((i & 2) - 1)))
                            })
                    .toList()),
            List.of());
    expect(trial, -Math.log(1 - r * r) / 2, 1e-6, "total_correlation");
    expect(trial, 4 - 2 * (Math.sqrt(1 + r) + Math.sqrt(1 - r)), 1e-6, "wasserstein_correlation");
    assertThat(reason(trial, "mig")).contains("needs a column");
  }

  /** The value is NumPy's, from the three whole kernel matrices. */
  @Test
  void dhsicIsThatOfTheDefinition() {
    expect(
        trial(
            Matrix.ofRows(
                IntStream.rangeClosed(1, 300)
                    .mapToObj(
                        i -> {
                          float first = (float) Math.sin(0.37 * (i * i));
                          return new float[] {
                            first,
                            first * (float) Math.sin(0.73 * (i * i)),
                            (float) Math.sin(1.19 * (i * i))
                          };
                        })
                    .toList()),
            List.of()),
        0.0059873748,
        1e-7,
        "dhsic");
  }

  @Test
  void continuousFactorsAreRegressedAndGapsAndConstantsLeftOut() {
    SplittableRandom random = new SplittableRandom(1);
    double[] x = random.doubles(900).toArray();
    double[] y = random.doubles(900).toArray();
    Matrix codes =
        Matrix.ofRows(
            IntStream.range(0, 900)
                .mapToObj(i -> new float[] {(float) y[i], random.nextFloat(), (float) x[i]})
                .toList());
    x[5] = Double.NaN;
    Trial trial =
        trial(
            codes,
            List.of(
                Column.numbers("x", x),
                Column.numbers("y", y),
                Column.numbers("still", new double[900])));
    expect(
        trial,
        1,
        0.02,
        "dci_disentanglement",
        "dci_informativeness",
        "sap",
        "sap_continuous",
        "factor_vae");
    assertThat(outcome(trial, "mig").values().get("mig")).isGreaterThan(0.7);
    assertThat(reason(trial, "flatness")).contains("every combination");
    assertThat(remarks)
        .hasSize(2)
        .anyMatch(text -> text.contains("\"still\" never changes"))
        .anyMatch(text -> text.startsWith("1 of 900"));
    assertThat(
            reason(
                trial(codes, List.of(Column.numbers("y", y), Column.numbers("again", y))),
                "factor_vae"))
        .contains("go together");
  }

  @Test
  void wholeNumbersReadAsClassesKeepTheirSpacing() {
    double[] values = IntStream.range(0, 60).mapToDouble(i -> Math.pow(10, i % 3)).toArray();
    expect(
        trial(
            Matrix.ofRows(
                Arrays.stream(values).mapToObj(value -> new float[] {(float) value, 0}).toList()),
            List.of(Columns.ofNumbers("size", values))),
        1,
        1e-6,
        "sap_continuous");
  }

  @Test
  void theInceptionScoreCountsTheClassesThatAreClearlyShown() {
    Trial.Source source =
        new Trial.Source() {
          @Override
          public int[] items() {
            return new int[0];
          }

          @Override
          public Matrix codes() {
            return new Matrix(0, 0, new float[0]);
          }

          @Override
          public List<double[]> verdicts(int count, Progress progress) {
            return List.of(new double[] {1, 0, 0}, new double[] {0, 1, 0});
          }
        };
    Trial trial = new Trial(source, List.of(), List.of(), Effort.QUICK, remarks::add);
    expect(trial, 2, 1e-9, "inception");
    expect(trial, Math.log(1.5), 1e-9, "inception_imbalance");
  }

  @ParameterizedTest
  @CsvSource({"2,2,2,1", "12,1,2,1", "12,2,1,1", "36,3,2,0", "13,2,2,1", "36,2,2,1e30"})
  void everyMeasureOfAwkwardCodesHasANumberOrAReason(
      int rows, int width, int factors, float scale) {
    SplittableRandom random = new SplittableRandom(rows);
    float[] values = new float[rows * width];
    IntStream.range(0, values.length).forEach(i -> values[i] = scale * random.nextFloat());
    Trial trial =
        trial(
            new Matrix(rows, width, values),
            Factor.columns(
                    List.of(Factor.counted("a", Math.max(2, rows / 3)), Factor.counted("b", 3)),
                    rows)
                .subList(0, factors));
    for (Metric metric : Metrics.ALL) {
      Outcome outcome = metric.score(trial, Progress.NONE);
      assertThat(outcome.values().values()).allMatch(Double::isFinite);
      assertThat(
              Stream.concat(
                  outcome.values().keySet().stream(), outcome.reasons().keySet().stream()))
          .containsExactlyInAnyOrderElementsOf(
              metric.measures().stream().map(Measure::name).toList());
      assertThat(Json.line(outcome)).doesNotContain("NaN");
    }
  }

  @Test
  void slidersAreSuggestedOnlyWhereOneFactorLeads() {
    Matrix codes =
        Matrix.ofRows(
            IntStream.range(0, COUNT)
                .mapToObj(item -> Factor.levels(GRID, item))
                .map(
                    f ->
                        new float[] {
                          9 * f[1], (float) Math.cos(f[2]), (f[0] % 2) + 2 * (f[1] % 2), f[1]
                        })
                .toList());
    assertThat(
            Tracking.names(
                codes,
                IntStream.range(0, COUNT).toArray(),
                Dimension.of(codes, new float[] {4, 3, 2, 1}),
                Factor.columns(GRID, COUNT)))
        .isEqualTo(Map.of(0, "b", 1, "c", 3, "b 2"));
  }
}
