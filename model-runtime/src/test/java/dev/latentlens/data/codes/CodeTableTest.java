package dev.latentlens.data.codes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodeTableTest {
  @TempDir Path folder;

  private static byte[] npy(String type, String order, String shape, String hex) {
    byte[] header =
        ("{'descr': '" + type + "', 'fortran_order': " + order + ", 'shape': " + shape + ", }\n")
            .getBytes(UTF_8);
    byte[] data = HexFormat.of().parseHex(hex);
    return ByteBuffer.allocate(10 + header.length + data.length)
        .put(HexFormat.of().parseHex("934E554D50590100"))
        .put((byte) header.length)
        .put((byte) 0)
        .put(header)
        .put(data)
        .array();
  }

  private Matrix read(byte[] content) throws IOException {
    return CodeFiles.read(Files.write(folder.resolve("codes.npy"), content)).codes();
  }

  @ParameterizedTest
  @CsvSource({
    "<f2,003C00C0,1,-2",
    "<f4,0000803F000000C0,1,-2",
    ">f8,3FF0000000000000C000000000000000,1,-2",
    ">i2,0001FFFE,1,-2",
    "|u1,01FE,1,254",
    "<u4,01000000FFFFFFFF,1,4294967295"
  })
  void readsEachNumericType(String type, String hex, float first, float second) throws IOException {
    assertThat(read(npy(type, "False", "(1, 2)", hex)).values()).containsExactly(first, second);
  }

  @Test
  void readsFortranOrder() throws IOException {
    assertThat(read(npy("|u1", "True", "(2, 3)", "010402050306")).values())
        .containsExactly(1, 2, 3, 4, 5, 6);
  }

  @Test
  void refusesPicklesCutFilesAndNan() {
    assertThatThrownBy(() -> read(npy("|O", "False", "(1,)", "8002")))
        .hasMessageContaining("never loaded");
    assertThatThrownBy(() -> read(npy("<f4", "False", "(9, 9)", "00")))
        .hasMessageContaining("truncated");
    assertThatThrownBy(() -> read(npy("<f4", "False", "(2, 1)", "000000000000C07F")))
        .hasMessageContaining("row 1")
        .hasMessageContaining("NaN");
  }

  @Property(seed = "4", tries = 500)
  void aDamagedArrayIsReadOrRefusedButNeverCrashes(
      @ForAll @IntRange(max = 69) int position, @ForAll byte value) throws IOException {
    byte[] content = npy("<f4", "False", "(2, 1)", "0000803F000000C0");
    content[position] = value;
    Path file = Files.write(Files.createTempFile("codes", ".npy"), content);
    try {
      assertThat(CodeFiles.read(file).codes().values()).hasSizeBetween(1, 8);
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageStartingWith(file.toString());
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void anArchiveKeepsCodesAndColumns() throws IOException {
    List<Column> columns =
        List.of(
            Column.ofStrings("label", Column.Kind.CATEGORY, List.of("7", "-3")),
            Column.ofStrings("id", Column.Kind.CATEGORY, List.of("007", "1")),
            Column.ofStrings("path", Column.Kind.TEXT, List.of("größe😀", "")),
            Column.numbers("age", new double[] {37.4, Double.NaN}),
            new Column("ok", Column.Kind.FLAG, List.of(), 2, i -> i));
    Path file = folder.resolve("x.npz");
    new CodeTable(new Matrix(2, 1, new float[] {0.1f, -5}), columns).write(file, "z");
    CodeTable back = CodeFiles.read(file);
    assertThat(back.codes().values()).containsExactly(0.1f, -5);
    assertThat(back.columns())
        .extracting(column -> column.name() + "=" + column.text(0) + "|" + column.text(1))
        .containsExactly("label=7|-3", "id=007|1", "path=größe😀|", "age=37.4|", "ok=no|yes");
  }

  @Test
  void textStaysTextInASpreadsheet() throws IOException {
    Path file = folder.resolve("x.csv");
    new CodeTable(
            new Matrix(4, 1, new float[] {-1, 2, 3, 4}),
            List.of(
                Column.ofStrings(
                    "@name", Column.Kind.CATEGORY, List.of("=1+1", "a,\"b\"", "-1", "-1+2"))))
        .write(file, "z");
    assertThat(Files.readAllLines(file))
        .containsExactly("z0,'@name", "-1.0,'=1+1", "2.0,\"a,\"\"b\"\"\"", "3.0,-1", "4.0,'-1+2");
  }
}
