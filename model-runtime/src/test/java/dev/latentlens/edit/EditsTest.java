package dev.latentlens.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.format.PictureWriter;
import dev.latentlens.model.Attribute;
import dev.latentlens.model.Attributes;
import dev.latentlens.model.Codes;
import dev.latentlens.model.Recipe;
import dev.latentlens.run.SavedDirection;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditsTest {
  private static final Attributes ATTRIBUTES =
      new Attributes(
          List.of(
              new Attribute("hat", List.of("no", "yes"), List.of(0.0, 1.0), 0),
              new Attribute("shape", List.of("cube", "cone", "ball"), List.of(0.0, 1.0, 2.0), 0)));
  private static final Fade HAT = new Fade.OfAttribute(ATTRIBUTES, 0, 1);
  private static final Fade SHAPE = new Fade.OfAttribute(ATTRIBUTES, 1, 2);
  private static final Recipe OWN = new Recipe(new float[] {0}, new float[] {0, 1, 0, 1, 0});

  private static Recipe at(float... code) {
    return new Recipe(code, new float[0]);
  }

  private static float[] faded(String hat, String shape) {
    return FadeRequest.apply(
            List.of(FadeRequest.parse(HAT, hat), FadeRequest.parse(SHAPE, shape)), OWN)
        .condition();
  }

  @Test
  void fadersCombineAndGoPastTheirEnds() {
    assertThat(faded("2", "ball")).containsExactly(-1, 2, 0, 0, 1);
    assertThat(faded("No", "cube:1.5")).containsExactly(1, 0, 1.5f, -0.5f, 0);
    assertThat(faded("true", "1:0.25")).containsExactly(OWN.condition());
    assertThatThrownBy(() -> faded("NaN", "cube"))
        .hasMessageContaining("hat must be no, yes or a number");
    assertThatThrownBy(() -> faded("1", "bal")).hasMessageContaining("did you mean \"ball\"");
  }

  @Test
  void blendsFollowTheirFormulas() {
    assertThat(Blend.LINEAR.path(at(2, 0), at(0, 2), 3).get(1).code()).containsExactly(1, 1);
    assertThat(Blend.SPHERICAL.path(at(2, 0), at(0, 2), 4).get(1).code())
        .containsExactly(new float[] {(float) Math.sqrt(3), 1}, within(1e-6f));
    for (Recipe inLine : List.of(at(2, 0), at(-2, 0), at(0, 0))) {
      assertThat(Blend.SPHERICAL.path(at(2, 0), inLine, 3).get(1).code())
          .containsExactly(1 + inLine.code()[0] / 2, 0);
    }
    assertThat(Blend.analogy(at(5, 1), at(3, 1), at(0, 7)).code()).containsExactly(2, 7);
  }

  /** The groups lie apart along x, but y shares x's noise, so only x − y separates them. */
  @Test
  void aProbeSeesThroughNoiseThatTheDifferenceOfMeansDoesNot() {
    SplittableRandom random = new SplittableRandom(0);
    int count = 2000;
    Codes codes =
        new Codes(
            IntStream.range(0, count).toArray(),
            Matrix.ofRows(
                IntStream.range(0, count)
                    .mapToObj(
                        item -> {
                          float noise = (float) random.nextGaussian();
                          return new float[] {500 + 100 * (item % 2 + noise), 100 * noise};
                        })
                    .toList()),
            new float[0]);
    Column flag =
        Column.flags("hat", IntStream.range(0, count).mapToDouble(item -> item % 2).toArray());
    Function<SavedDirection.Way, SavedDirection> find =
        way -> Contrast.of(flag, "").direction("", way, codes, List.of(flag), 0, Progress.NONE);
    SavedDirection means = find.apply(SavedDirection.Way.MEANS);
    assertThat(means.weights()).containsExactly(new double[] {1, 0}, within(0.12));
    assertThat(means.accuracy()).isCloseTo(0.691, within(0.06)); // Φ(0.5)
    SavedDirection probe = find.apply(SavedDirection.Way.PROBE);
    assertThat(probe.weights())
        .containsExactly(new double[] {Math.sqrt(0.5), -Math.sqrt(0.5)}, within(0.05));
    assertThat(probe.accuracy()).isEqualTo(1);
    Fade fade = new Fade.Along(probe);
    Recipe bare = at(codes.values().row(0));
    assertThat(fade.read(bare, bare)).isCloseTo(0, within(0.1));
    assertThat(fade.read(fade.set(bare, bare, 1.5), bare)).isCloseTo(1.5, within(1e-4));
  }

  @Test
  void aNumberIsSplitAtItsMedianEvenWhenMostValuesAreTheLeast() {
    Contrast contrast = Contrast.of(Column.numbers("x", new double[] {0, 0, 0, 7, Double.NaN}), "");
    assertThat(IntStream.range(0, 5).map(contrast.groupOfItem())).containsExactly(0, 0, 0, 1, -1);
  }

  @Test
  void aGifKeepsItsFramesAndTheirColours(@TempDir Path folder) throws IOException {
    List<Picture> frames =
        IntStream.range(0, 3)
            .mapToObj(
                i ->
                    new Picture(
                        new PictureShape(1, 2, 3),
                        new byte[] {(byte) (11 + 7 * i), 23, 99, 1, 2, (byte) 250}))
            .toList();
    Path file = folder.resolve("x.gif");
    PictureWriter.writeGif(file, frames, 60, Progress.NONE);
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    try (var in = ImageIO.createImageInputStream(file.toFile())) {
      reader.setInput(in);
      assertThat(reader.getNumImages(true)).isEqualTo(3);
      assertThat(reader.read(2).getRGB(0, 0, 2, 1, null, 0, 2))
          .containsExactly(frames.get(2).argb());
    }
    assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).contains("NETSCAPE2.0");
  }
}
