package dev.latentlens.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.analysis.Neighbours;
import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import dev.latentlens.model.Codes;
import dev.latentlens.run.Notes;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiltersTest {
  private static final Column SIZE =
      Column.numbers("size", new double[] {0.1, 3, Double.NaN, -2, 3});
  private static final Column KIND =
      Column.ofStrings("kind", Column.Kind.CATEGORY, List.of("cat", "=dog", "cat", "", "=dog"));
  private static final Column PATH =
      Column.ofStrings(
          "path",
          Column.Kind.TEXT,
          List.of("a.png", "Cafe\u0301.png", "x=1.png", "d.png", "e.png"));

  /** Item 2 has not been encoded. */
  private static final Filters FILTERS =
      new Filters(
          new Codes(
              new int[] {0, 1, 3, 4},
              new Matrix(4, 2, new float[] {0, 5, 1, 5, 2, 5, 3, 5}),
              new float[0]),
          5,
          List.of(SIZE, KIND, PATH),
          Notes.NONE.withName(0, "my axis"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "size=0.1|{0}", "size=..0.1|{0, 3}", "size = 1 .. |{1, 4}", "size=|{2}", "kind=CAT|{0, 2}",
            "kind==dog|{1, 4}", "kind=|{3}",
        "z0=1..2|{1, 3}", "my axis=2.5..|{4}", "café|{1}", "x=1|{2}", "dog|{1, 4}", "item 3|{3}",
            "nothing|{}"
      })
  void conditionsAndSearchesChooseItems(String text, String items) {
    assertThat(FILTERS.parse(text)).hasToString(items);
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> FILTERS.condition("siz=1"))
        .hasMessageContaining("did you mean \"size\"");
    assertThatThrownBy(() -> FILTERS.parse("kind=cot"))
        .hasMessageContaining("did you mean \"cat\"");
    assertThatThrownBy(() -> FILTERS.parse("z1=big"))
        .hasMessageContaining("takes a number or a range");
  }

  @Test
  void missingValuesSortLastEitherWayAndAnExportKeepsTextAsText(@TempDir Path folder)
      throws IOException {
    Listing all = new Listing(new int[] {0, 1, 2, 3, 4});
    assertThat(all.sorted(SIZE, false).items()).containsExactly(3, 0, 1, 4, 2);
    assertThat(all.sorted(SIZE, true).items()).containsExactly(1, 4, 0, 3, 2);
    new Listing(new int[] {4, 3}).write(folder.resolve("x.csv"), FILTERS.columns());
    assertThat(Files.readAllLines(folder.resolve("x.csv")))
        .containsExactly("item,size,kind,path", "4,3,'=dog,e.png", "3,-2,,d.png");
  }

  @Test
  void whatSetsItemsApartIsWorkedOutAsByHand() {
    assertThat(Distinction.rank(FILTERS.parse("dog"), FILTERS, Progress.NONE))
        .containsExactly(
            new Distinction("size", -1, 1, "", 3, ((double) 0.1f - 2) / 2),
            new Distinction("kind", -1, 1, "=dog", 1, 0),
            new Distinction("my axis", 0, 0.5, "", 2, 1),
            new Distinction("z1", 1, 0, "", 5, 5));
  }

  @Test
  void cosineGoesByAngleAndEuclidByLength() {
    Matrix codes = new Matrix(3, 2, new float[] {10, 0, 1, 1, 0, 0});
    assertThat(Neighbours.of(codes, new float[] {2, 0}, 5, Neighbours.Metric.EUCLIDEAN).distances())
        .containsExactly(Math.sqrt(2), 2, 8);
    Neighbours byAngle = Neighbours.of(codes, new float[] {2, 0}, 5, Neighbours.Metric.COSINE);
    assertThat(byAngle.rows()).containsExactly(0, 1, 2);
    assertThat(byAngle.distances())
        .containsExactly(new double[] {0, 1 - Math.sqrt(0.5), 1}, within(1e-12));
  }
}
