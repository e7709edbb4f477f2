package dev.latentlens.builtin.identbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.Blocks;
import dev.latentlens.data.Column;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Recording;
import dev.latentlens.data.TrueFactors;
import dev.latentlens.data.Views;
import dev.latentlens.files.Workspace;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IdentBoxTest {
  private static final int PAIRS = 6000;

  @TempDir Path home;

  private Dataset open(String source, String... options) {
    Map<String, String> given = new HashMap<>(Map.of("pairs", "" + PAIRS));
    for (int i = 0; i < options.length; i += 2) {
      given.put(options[i], options[i + 1]);
    }
    return new Datasets(new Workspace(home))
        .open(
            new DataSpec("builtin:" + source, given),
            new DataOptions(32, DataOptions.OWN_CHANNELS, DataOptions.Fit.CROP),
            Progress.NONE);
  }

  private static double[] values(Dataset data, String name) {
    return Recording.numbers(data.column(name).orElseThrow());
  }

  private static List<String> names(List<Column> columns) {
    return columns.stream().map(Column::name).toList();
  }

  private static List<String> members(String group) {
    return switch (group) {
      case "positions" -> List.of("x", "y", "z");
      case "hues" -> List.of("object_hue", "spot_hue", "background_hue");
      default -> List.of("alpha", "beta", "spot_angle");
    };
  }

  @ParameterizedTest
  @CsvSource({
    "positions,hues,beta,alpha",
    "positions,rotations,background_hue,object_hue",
    "hues,positions,beta,alpha",
    "hues,rotations,z,y",
    "rotations,positions,background_hue,object_hue",
    "rotations,hues,z,y"
  })
  void contentIsCopiedStyleIsChangedAndEachViewHasAFactorOfItsOwn(
      String content, String style, String first, String second) {
    Dataset data = open("identbox", "content", content, "style", style, "pairs", "200");

    members(content)
        .forEach(
            name ->
                assertThat(values(data, name))
                    .isEqualTo(values(data, name + Blocks.SECOND))
                    .doesNotHaveDuplicates());
    assertThat(names(Blocks.of(data.columns()).style())).isEqualTo(members(style));
    assertThat(names(Blocks.of(data.columns()).specific())).containsExactly(first);
    assertThat(names(Blocks.of(Views.second(data).columns()).specific())).containsExactly(second);
    assertThat(values(data, second)).containsOnly(0);
  }

  /**
   * The moments are from the normal's density, by the textbook formulas. Clipping would miss them
   * by far.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1, 0.3})
  void styleIsANormalAboutTheFirstViewTruncatedToTheBox(double deviation) {
    Dataset data = open("identbox", "style_noise", "" + deviation);
    double[] first = values(data, "spot_hue");
    double[] second = values(data, "spot_hue_view2");
    NormalDistribution normal = new NormalDistribution();
    double[] standardised = new double[PAIRS];
    for (int i = 0; i < PAIRS; i++) {
      double low = (-1 - first[i]) / deviation;
      double high = (1 - first[i]) / deviation;
      double mass = normal.probability(low, high);
      double shift = (normal.density(low) - normal.density(high)) / mass;
      double variance =
          1 + (low * normal.density(low) - high * normal.density(high)) / mass - shift * shift;
      standardised[i] = ((second[i] - first[i]) / deviation - shift) / Math.sqrt(variance);
    }

    assertThat(StatUtils.mean(standardised)).isCloseTo(0, within(0.04));
    assertThat(StatUtils.variance(standardised)).isCloseTo(1, within(0.06));
    assertThat(new PearsonsCorrelation().correlation(standardised, first))
        .isCloseTo(0, within(0.04));
    assertThat(Arrays.stream(second).map(Math::abs).max().orElseThrow()).isLessThan(1);
    assertThat(StatUtils.variance(first)).isCloseTo(1 / 3.0, within(0.015));
  }

  @ParameterizedTest
  @CsvSource({
    "false,''",
    "intra-content,x-y",
    "intra-style,object_hue-spot_hue",
    "inter-content-style,z-background_hue",
    "true,x-y z-background_hue object_hue-spot_hue"
  })
  void factorsAreCorrelatedAlongTheEdgesThatWereAskedForAndNoOthers(String causal, String edges) {
    Dataset data = open("identbox", "causal", causal);
    List<String> factors =
        List.of("x", "y", "z", "object_hue", "spot_hue", "background_hue", "beta");
    List<String> found = new ArrayList<>();
    for (int a = 0; a < factors.size(); a++) {
      for (int b = a + 1; b < factors.size(); b++) {
        double correlation =
            new PearsonsCorrelation()
                .correlation(values(data, factors.get(a)), values(data, factors.get(b)));
        if (Math.abs(correlation) > 0.05) {
          assertThat(correlation).isCloseTo(0.29, within(0.05));
          found.add(factors.get(a) + "-" + factors.get(b));
        }
      }
    }

    assertThat(String.join(" ", found)).isEqualTo(edges);
  }

  @Test
  void theOptionsNarrowFixAndMultiplyTheFactors() {
    Dataset data =
        open(
            "identbox",
            "pairs",
            "300",
            "objects",
            "2",
            "fixed",
            "rotations",
            "min",
            "0",
            "conditional",
            "uniform",
            "style_noise",
            "0.1");

    assertThat(names(Blocks.of(data.columns()).content()))
        .containsExactly("x_1", "x_2", "y_1", "y_2", "z_1", "z_2");
    assertThat(values(data, "spot_angle_view2")).containsOnly(-0.5);
    assertThat(StatUtils.min(values(data, "y_2"))).isBetween(0.0, 0.05);
    double[] first = values(data, "object_hue_2");
    double[] second = values(data, "object_hue_2_view2");
    assertThat(
            IntStream.range(0, 300)
                .mapToDouble(i -> Math.abs(first[i] - second[i]))
                .max()
                .orElseThrow())
        .isBetween(0.09, 0.1);
    assertThat(data.column("object_type_2").orElseThrow().levels())
        .containsExactly("teapot", "mug");
    assertThatThrownBy(() -> open("identbox", "style", "positions"))
        .hasMessageContaining("both positions");
  }

  @ParameterizedTest
  @ValueSource(strings = {"identbox", "simulation"})
  void trueFactorsDrawTheItemItselfAndEachOfThemChangesIt(String source) {
    Dataset data = open(source, "pairs", "3");
    TrueFactors factors = data.trueFactors().orElseThrow();

    assertThat(factors.draw(2, factors.valuesOf().apply(2)).pixels())
        .isEqualTo(data.picture(2).pixels())
        .isNotEqualTo(data.secondView().orElseThrow().picture(2).pixels());
    for (int dial = 0; dial < factors.dials().size(); dial++) {
      double[] values = factors.valuesOf().apply(2);
      values[dial] -= Math.copySign(0.5, values[dial]);
      assertThat(factors.draw(2, values).pixels())
          .as(factors.dials().get(dial).name())
          .isNotEqualTo(data.picture(2).pixels());
    }
  }

  @Test
  void aMeshIsCentredAndScaledHoweverItsFileWasSaved() throws IOException {
    String faces = "f 1 2 3 4\nf 1 2 5\n";
    Path plain =
        Files.writeString(
            home.resolve("plain.obj"), "v 0 0 0\nv 1 0 0\nv 1 0 1\nv 0 0 1\nv 0 1 0\n" + faces);
    Path other =
        Files.writeString(
            home.resolve("other.OBJ"),
            "\uFEFFv 8 0 0\nmtllib gone.mtl\n# moved\nv\t10 0 0\nv 10 0 2\nv 8 0 2\nv 8 2e0 0\nvt 0 0\nusemtl red\nf -5/1 -4/1 -3/1 -2/1\nf 1 2 5"
                .replace("\n", "\r\n"));
    byte[] drawn = open("identbox", "pairs", "1", "meshes", plain.toString()).picture(0).pixels();

    assertThat(open("identbox", "pairs", "1", "meshes", other.toString()).picture(0).pixels())
        .isEqualTo(drawn);
    assertThat(open("identbox", "pairs", "1").picture(0).pixels()).isNotEqualTo(drawn);
    Files.writeString(plain, "v 0 0 0\n" + faces);
    assertThatThrownBy(() -> open("identbox", "meshes", plain.toString()))
        .hasMessageContainingAll("plain.obj", "not a sound OBJ mesh");
  }
}
