package dev.latentlens.data.codes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.data.DataSpec;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddingsTest {
  private static final float[] CODES = {1.5f, -2, 0.25f, 1000.5f, 3, 4};

  @TempDir Path folder;

  private CodeTable read(String name, String text, String... factors) throws IOException {
    return CodeFiles.read(
        new DataSpec(
            Files.writeString(folder.resolve(name), text).toString(),
            Map.of("factors", String.join(",", factors))),
        Progress.NONE);
  }

  private static List<String> row(CodeTable table, int row) {
    return table.columns().stream().map(column -> column.name() + "=" + column.text(row)).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,a,b\nx,1.5,-2\ny,0.25,1000.5\nz,3,4\n",
        "\uFEFFRun 7;;\r\nname;a;b\r\nx;1,5;-2\r\n\r\ny;0,25;1.000,5\r\nz;3;4\r\nTotal;4,75;1.002,5\r\n",
        ",name,0,1\n0,x,1.5,-2\n1,y,0.25,1000.5\n2,z,3,4\n",
        "name,embedding\nx,\"[1.5, -2]\"\ny,\"[2.5e-1, 1000.5]\"\nz,\"[3, 4]\"\n",
        "embedding,name\n[ 1.5 -2. ],x\n\"[0.25\n 1000.5]\",y\n[3. 4.],z\n",
        "name\tv\nx\ttensor([1.5, -2.0])\ny\t[np.float32(0.25), np.float32(1000.5)]\nz\t(3, 4)\n"
      })
  void everyFormOfTableGivesTheSameCodes(String text) throws IOException {
    CodeTable table = read("e.csv", text);
    assertThat(table.codes().values()).containsExactly(CODES);
    assertThat(row(table, 1)).containsExactly("name=y");
  }

  @Test
  void numericColumnsAreDimensionsUnlessNamedOrOutsideANumberedFamily() throws IOException {
    assertThat(read("e.csv", "z0,z1,hue\n1,2,0.5\n").codes().values()).containsExactly(1, 2);
    assertThat(read("e.csv", "z0,z1,hue,size\n1,2,0.5,7.5\n", "size").codes().values())
        .containsExactly(1, 2, 0.5f);
    assertThat(read("e.csv", "z10,z2,Z1\n3,2,1\n").codes().values()).containsExactly(1, 2, 3);
    assertThat(read("e.csv", "id,x,y,label\n9,1,2,3\n").codes().values()).containsExactly(1, 2);
    assertThat(read("e.txt", "1.5 -2\n0.25  1000.5\n3 4\n").codes().values())
        .containsExactly(CODES);
  }

  @Test
  void theProjectorsFilesGoTogetherWhicheverIsNamed() throws IOException {
    Files.writeString(folder.resolve("metadata.tsv"), "word\tn\n\"\t1\n=b\t2\nc\t3\n");
    assertThat(row(read("vectors.tsv", "1.5\t-2\n0.25\t1000.5\n3\t4\n"), 1))
        .containsExactly("word==b", "n=2");
    assertThat(row(read("metadata.tsv", "a\nb c\nd\n"), 1)).containsExactly("label=b c");
    assertThat(CodeFiles.read(folder).codes().values()).containsExactly(CODES);
    assertThatThrownBy(() -> read("metadata.tsv", "a\nb\n"))
        .hasMessageContaining("has 2 rows, but vectors.tsv has 3");
  }

  /** hyparquet-writer wrote these, with Snappy and gzip, in two row groups. */
  @ParameterizedTest
  @ValueSource(strings = {"wide.parquet", "lists.parquet"})
  void parquetIsReadWideOrAsLists(String name) throws IOException {
    byte[] content = getClass().getResourceAsStream(name).readAllBytes();
    CodeTable table = CodeFiles.read(Files.write(folder.resolve(name), content));
    assertThat(table.codes().values()).containsExactly(CODES);
    assertThat(row(table, 2)).containsExactly("name=", "sharp=yes");
    assertThatThrownBy(
            () -> CodeFiles.read(Files.write(folder.resolve(name), Arrays.copyOf(content, 99))))
        .hasMessageContaining(name)
        .hasMessageContaining("truncated");
  }

  @ParameterizedTest
  @CsvSource({"e.csv,true", "labels.csv,false", "embeddings_with_labels.csv,true"})
  void aTableIsTakenForCodesUnlessItsNameSaysLabelsAlone(String name, boolean codes)
      throws IOException {
    assertThat(CodeFiles.holdsCodes(Files.writeString(folder.resolve(name), "a,b\n1,2\n")))
        .isEqualTo(codes);
  }

  @Test
  void faultsNameTheLine() {
    assertThatThrownBy(() -> read("e.csv", "a,b\n1.5,2\n2.5,oops\n3.5,4\n"))
        .hasMessageContaining("line 3: b is \"oops\"");
    assertThatThrownBy(() -> read("e.csv", "a,b\n1.5,2\n2.5,\n3.5,4\n"))
        .hasMessageContaining("line 3: b is empty");
    assertThatThrownBy(() -> read("e.csv", "n,v\nx,[1 2]\ny,[1 2 3]\n"))
        .hasMessageContaining("line 3: the list has 3 numbers");
    assertThatThrownBy(() -> read("e.csv", "n,v\nx,[1 ... 2]\n")).hasMessageContaining("shortened");
    assertThatThrownBy(() -> read("e.csv", "n,v\nx,y\n"))
        .hasMessageContaining("no numeric columns");
  }

  @Property(seed = "11", tries = 400)
  void aDamagedTableGivesCodesOrAMessage(
      @ForAll @IntRange(max = 999) int position,
      @ForAll @IntRange(max = 13) int letter,
      @ForAll boolean lists)
      throws IOException {
    StringBuilder text =
        new StringBuilder(
            lists ? "n,v\nx,\"[1.5, 2]\"\ny,\"[3, 4e1]\"\n" : "n,z0,z1\nx,1.5,2\ny,3,4e1\n");
    text.setCharAt(position % text.length(), "\";,\t\n 1e-.[]%x".charAt(letter));
    Path file = Files.writeString(Files.createTempFile("codes", ".csv"), text);
    try {
      assertThat(CodeFiles.read(file).codes().values()).hasSizeBetween(1, 6);
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageStartingWith(file.toString());
    } finally {
      Files.delete(file);
    }
  }
}
