package dev.latentlens.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.model.Attribute;
import dev.latentlens.model.Attributes;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ClassesTest {
  private static final double NONE = Double.NaN;

  private static Column words(String name, String... values) {
    return Column.ofStrings(name, Column.Kind.CATEGORY, List.of(values));
  }

  @Test
  void numbersThatRepeatAreClassesAndGapsAreCounted() {
    Classes hue = Column.numbers("hue", new double[] {0.3f, NONE, -0.0, 0.3f, 0, 0.3f}).classes();
    assertThat(hue.names()).containsExactly("0", "0.3");
    assertThat(hue.of(new int[] {0, 1, 2, 4})).containsExactly(1, Classes.MISSING, 0, 0);
    assertThat(hue.commonest()).isEqualTo(1);
    assertThat(hue.gaps()).hasValue("1 of the 6 items has no value for \"hue\", and is left out");
  }

  @Test
  void eachUnusableColumnSaysWhy() {
    assertThat(words("a", "x", "x", "").classes().objection())
        .hasValue("the column \"a\" has only one class, \"x\"");
    assertThat(Column.flags("b", new double[] {NONE, NONE}).classes().objection())
        .hasValue("the column \"b\" is empty for every item");
    assertThat(Column.flags("c", new double[] {1, 1}).classes().objection().orElseThrow())
        .contains("only one class, \"yes\"");
    assertThat(
            Column.numbers("d", new double[] {1.5, 2.5, 3.5}).classes().objection().orElseThrow())
        .contains("measurements");
    assertThat(Classes.lack(List.of()).orElseThrow()).contains("has no labels");
    assertThat(
            Classes.lack(List.of(words("label", "x", "x"), words("split", "train", "test")))
                .orElseThrow())
        .contains("only one class");
  }

  @Test
  void theLabelIsTheDefaultAndAMistypedNameGetsAHint() {
    List<Column> columns = List.of(words("Smiling", "a", "b"), words("label", "a", "b"));
    assertThat(Classes.named("", columns).name()).isEqualTo("label");
    assertThatThrownBy(() -> Classes.named("smilng", columns))
        .hasMessageContaining("did you mean \"Smiling\"");
  }

  @Test
  void anAttributeFindsItsValuesAgainHoweverAFileHoldsThem() {
    Attribute shape =
        Attribute.of(
            Column.numbered("shape", List.of("cube", "cone", "ball"), 2, item -> 2 * item)
                .classes());
    assertThat(shape.indexIn(Columns.ofNumbers("shape", new double[] {2, 1}), 0)).isEqualTo(1);
    assertThat(shape.indexIn(Columns.ofNumbers("shape", new double[] {2, 1}), 1))
        .isEqualTo(Classes.MISSING);
    assertThat(shape.indexIn(words("shape", "Ball"), 0)).isEqualTo(1);
    assertThat(new Attributes(List.of(shape)).stated(List.of(words("Shape", "ball")), 0, 0))
        .isEqualTo(1);
    Attribute digit = Attribute.of(words("digit", "1", "2", "3").classes());
    assertThat(Stream.of("1", "3.0", "0", "").map(digit::indexOf)).containsExactly(0, 2, -1, -1);
    assertThat(
            Attribute.of(words("bit", "0", "1").classes())
                .indexIn(Column.flags("bit", new double[] {1}), 0))
        .isEqualTo(1);
  }
}
