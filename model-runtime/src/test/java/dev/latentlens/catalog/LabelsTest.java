package dev.latentlens.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.task.AmbiguityException;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LabelsTest extends DataTest {
  private static final List<List<String>> CLEAN =
      List.of(
          List.of("sharp=yes", "age=41.5", "city=Köln", "path=img/a 1.png"),
          List.of("sharp=no", "age=1237.25", "city=Paris, FR", "path=img/a 2.png"),
          List.of("sharp=", "age=", "city=Köln", "path=img/größe.png"));

  private Dataset with(String table, String charset, String... options) throws IOException {
    pictures("img/a 1.png", "img/a 2.png", "img/größe.png");
    write("labels.csv", table.getBytes(charset));
    return open(folder, options);
  }

  private Dataset with(String table) throws IOException {
    return with(table, "UTF-8");
  }

  static Stream<Arguments> savedForms() {
    String clean =
        "file,sharp,age,city\ngröße.png,,,Köln\na 2.png,false,1237.25,\"Paris, FR\"\na 1.png,true,41.5,Köln\n";
    return Stream.of(
        Arguments.of(clean, "UTF-8"),
        Arguments.of("\uFEFF" + clean.replace("\n", "\r\n"), "UTF-8"),
        Arguments.of(clean.replace("\n", "\r"), "windows-1252"),
        Arguments.of(
            "\uFEFFfile\tsharp\tage\tcity\r\nGRÖẞE.PNG\t\tNA\tKöln\r\nA 2.PNG\tNo\t1,237.25\tParis, FR\r\nA 1.PNG\tYes\t41.5\tKöln"
                .replace("ẞ", "ß"),
            "UTF-16LE"),
        Arguments.of(
            "sep=;\nMy pictures;;;\n;;;\nfile;sharp;age;city;;\nC:\\data\\img\\größe.png;;#N/A;Köln;;\n;;;\nimg\\a 2.png;FALSCH;1.237,25;Paris, FR;;\n.\\img\\a 1.png;WAHR;41,5;Köln;;\n",
            "UTF-8"),
        Arguments.of(
            ",sharp,age,city,name\n0,,,Köln,gro\u0308ße\n1, -1 , 1237.25 , \"Paris, FR\", a 2\n2,1,4.15e1,Köln,a 1",
            "UTF-8"),
        Arguments.of(
            "# made by hand\nsharp|age|city|file\n|n/a|Köln|größe.png\n0|1 237,25|Paris, FR|a 2.png\n1|41,5|Köln|a 1.png\n1|41,5|Köln|a 1.png\n",
            "UTF-16"));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void everySavedFormGivesTheCleanResult(String table, String charset) throws IOException {
    Dataset dataset = with(table, charset);
    assertThat(IntStream.range(0, 3).mapToObj(item -> row(dataset, item))).isEqualTo(CLEAN);
    assertThat(dataset.columns())
        .extracting(Column::kind)
        .containsExactly(
            Column.Kind.FLAG, Column.Kind.NUMBER, Column.Kind.CATEGORY, Column.Kind.TEXT);
  }

  @Test
  void strayRowsAndUnlabelledPicturesAreReportedAtEveryOpen() throws IOException {
    with("file,kind\nlost.png,x\na 1.png,y\n");
    warnings.clear();
    assertThat(texts(open(folder), "kind")).containsExactly("y", "", "");
    assertThat(warnings)
        .containsExactly(
            "labels.csv: 1 row matches no file: line 2 \"lost.png\"",
            "2 of 3 files have no row in the labels, such as img/a 2.png");
  }

  @Test
  void whatCannotBeSettledIsAskedOrNamed() throws IOException {
    String unclear = "file;weight\na 1.png;1,250\na 2.png;2,500\n";
    assertThatThrownBy(() -> with(unclear))
        .isInstanceOf(AmbiguityException.class)
        .hasMessageContaining("line 2");
    assertThat(texts(with(unclear, "UTF-8", "decimal", "comma"), "weight"))
        .startsWith("1.25", "2.5");
    assertThatThrownBy(() -> with("file,kind\na 1.png,x\n\na 1.png,y\n"))
        .hasMessageContaining("line 4")
        .hasMessageContaining("on line 2");
    assertThatThrownBy(() -> with("file,kind\na 1.png,x\na 2.png,y,z\n"))
        .hasMessageContaining("line 3: has more cells");
    assertThatThrownBy(() -> with("file,kind\na 1.png,\"x\n")).hasMessageContaining("never closed");
    assertThatThrownBy(
            () ->
                with("kind\nx\ny\nz\n", "UTF-8", "labels", folder.resolve("labels.csv").toString()))
        .hasMessageContaining("never by order");
  }

  @Test
  void otherCodePagesAreNamedAndOneStrayByteSpoilsOnlyItself() throws IOException {
    assertThat(
            texts(
                with("file,city\na 1.png,Омск\n", "windows-1251", "encoding", "windows-1251"),
                "city"))
        .startsWith("Омск");
    write(
        "labels.csv",
        "file,city\na 1.png,KÃ¶ln ZÃ¼rich\na 2.png,café\n".getBytes(StandardCharsets.ISO_8859_1));
    assertThat(texts(open(folder), "city")).startsWith("Köln Zürich", "café");
  }

  @Test
  void aNameThatSeveralFilesShareIsNotGuessed() throws IOException {
    pictures("cats/1.png", "dogs/1.png");
    write("labels.csv", "file,label\n1.png,x\ndogs/1.png,y\n");
    assertThat(row(open(folder), 0)).containsExactly("folder=cats", "label=", "path=cats/1.png");
    assertThat(warnings.get(0)).contains("several files have this name");
  }

  @Test
  void editingLabelsIsNoticedButOnlyTheSplitMakesItOtherData() throws IOException {
    String before = with("file,kind,set\na 1.png,x,Training\n").origin().fingerprint();
    Dataset edited = with("file,kind,set\na 1.png,longer,Training\n");
    assertThat(row(edited, 0)).startsWith("kind=longer", "split=train");
    assertThat(edited.origin().fingerprint()).isEqualTo(before);
    assertThat(with("file,kind,set\na 1.png,x,val\n").origin().fingerprint()).isNotEqualTo(before);
  }

  @Test
  void tablesAreFoundBesideAFolderAndInsideAZip() throws IOException {
    with("a 1.png,x\na 2.png,y\n");
    assertThat(texts(open(folder.resolve("img")), "label")).containsExactly("x", "y", "");
    Path archive =
        write(
            "z/set.zip",
            zip(
                Charset.forName("IBM437"),
                Map.of(
                    "set/größe.png",
                    png(2, 0),
                    "set/b.png",
                    png(2, 0),
                    "__MACOSX/set/._b.png",
                    new byte[1],
                    "set/train.csv",
                    "id,n\ngröße,5\n".getBytes(UTF_8),
                    "set/test.csv",
                    "id,n\nb,6\n".getBytes(UTF_8))));
    assertThat(row(open(archive), 1)).containsExactly("n=5", "split=train", "path=größe.png");
    assertThatThrownBy(
            () -> open(write("z/cut.zip", Arrays.copyOf(Files.readAllBytes(archive), 99))))
        .hasMessageContaining("cut.zip: the archive is damaged or truncated");
  }

  @Test
  void celebaReadsTheSameInBothLayouts() throws IOException {
    pictures(
        "t/img_align_celeba/000001.jpg",
        "t/img_align_celeba/000002.jpg",
        "k/img_align_celeba/img_align_celeba/000001.jpg",
        "k/img_align_celeba/img_align_celeba/000002.jpg");
    write(
        "t/Anno/list_attr_celeba.txt",
        "2\r\nBald Male \r\n000001.jpg -1  1\r\n000002.jpg -1 -1\r\n");
    write("t/Eval/list_eval_partition.txt", "000001.jpg 0\n000002.jpg 2\n");
    write("k/list_attr_celeba.csv", "image_id,Bald,Male\n000001.jpg,-1,1\n000002.jpg,-1,-1\n");
    write("k/list_eval_partition.csv", "image_id,partition\n000001.jpg,0\n000002.jpg,2\n");
    for (String layout : List.of("t", "k")) {
      assertThat(row(open(folder.resolve(layout)), 0))
          .hasSize(4)
          .startsWith("Bald=no", "Male=yes", "split=train");
      assertThat(row(open(folder.resolve(layout)), 1))
          .startsWith("Bald=no", "Male=no", "split=test");
    }
  }

  @Test
  void waterbirdsAndLemonsHaveTheirClassesNamed() throws IOException {
    pictures(
        "w/001.Albatross/a.jpg",
        "w/002.Wren/b.jpg",
        "lemon_dataset/good_quality/good_quality_10.jpg",
        "lemon_dataset/bad_quality/bad_quality_2.jpg");
    write(
        "w/metadata.csv",
        "img_id,img_filename,y,split,place,place_filename\n1,001.Albatross/a.jpg,1,2,0,/o/1.jpg\n2,002.Wren/b.jpg,0,0,1,/o/2.jpg\n");
    assertThat(row(open(folder.resolve("w")), 0))
        .contains("y=waterbird", "place=land", "split=test");
    assertThat(texts(open(folder.resolve("lemon_dataset")), "label"))
        .containsExactly("bad_quality", "good_quality");
  }

  @Property(seed = "8", tries = 300)
  void aDamagedTableGivesColumnsOrAMessage(
      @ForAll @IntRange(max = 999) int position, @ForAll @IntRange(max = 11) int letter)
      throws IOException {
    Path scratch = Files.createTempDirectory("labels");
    try {
      Files.write(scratch.resolve("a.png"), png(1, 0));
      StringBuilder text = new StringBuilder("title\nfile;x;y\na.png;1,5;\"p;q\"\nb.png;2e3;no\n");
      text.setCharAt(position % text.length(), "\";,\t\n\r 1e-\0é".charAt(letter));
      Files.writeString(scratch.resolve("labels.csv"), text);
      assertThat(
              new Datasets(new Workspace(scratch.resolve(".home")))
                  .open(scratch.toString(), OWN, Progress.NONE)
                  .count())
          .isEqualTo(1);
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageContaining("labels.csv");
    } finally {
      SafeFiles.deleteTree(scratch);
    }
  }
}
