package dev.latentlens.data.format;

import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Factor;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Digest;
import dev.latentlens.task.BadInputException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** The Sprites set: millions of characters, each put together from six sheets when it is read. */
public final class SpriteSheets {
  private static final PictureShape CELL = new PictureShape(64, 64, 3);
  private static final List<String> PARTS =
      List.of("bottomwear", "topwear", "hair", "eyes", "shoes", "body");
  private static final int[] PUBLISHED = {7, 7, 10, 5, 3, 7};

  /** Body, shoes, bottomwear, topwear, eyes, hair. */
  private static final int[] PAINTING_ORDER = {5, 4, 0, 1, 3, 2};

  private static final int FRAMES = 6;
  private static final int ROWS = 20;

  private SpriteSheets() {}

  public static boolean areIn(Path folder) {
    return PARTS.stream()
        .allMatch(part -> Files.isRegularFile(folder.resolve(part).resolve("0.png")));
  }

  public static Dataset open(DataSpec spec, String variant, DataOptions options)
      throws IOException {
    List<Factor> grid = new ArrayList<>();
    List<List<int[]>> sheets = new ArrayList<>();
    Digest digest = new Digest().add(variant);
    for (int part = 0; part < PARTS.size(); part++) {
      List<int[]> kinds = new ArrayList<>();
      Path folder = Path.of(spec.source(), PARTS.get(part));
      for (int i = 0; i < PUBLISHED[part] && Files.exists(folder.resolve(i + ".png")); i++) {
        if (!(variant.equals("partial") && part < 2 && i == 5)) {
          kinds.add(sheet(folder.resolve(i + ".png")));
          digest.addContent(folder.resolve(i + ".png"));
        }
      }
      sheets.add(kinds);
      grid.add(Factor.classes(PARTS.get(part), kinds.size()));
    }
    int firstView = variant.equals("all") ? 0 : 1;
    grid.add(Factor.named("action", "spell", "thrust", "walk", "slash", "shoot"));
    grid.add(
        Factor.named(
            "rotation",
            Stream.of("back", "left", "front", "right").skip(firstView).toArray(String[]::new)));
    grid.add(Factor.counted("frame", FRAMES));
    return DrawnDataset.grid(
        Dataset.Origin.drawn(spec, digest.hex(), CELL),
        options,
        grid,
        levels -> compose(sheets, levels, 4 * levels[6] + firstView + levels[7], levels[8]));
  }

  /** Keeps the part of a sheet that is used, as ARGB. */
  private static int[] sheet(Path file) {
    try {
      BufferedImage image = ImageIO.read(file.toFile());
      if (image == null || image.getWidth() < 64 * FRAMES || image.getHeight() < 64 * ROWS) {
        throw new IOException("not a sprite sheet of 13×21 cells of 64 pixels");
      }
      return image.getRGB(0, 0, 64 * FRAMES, 64 * ROWS, null, 0, 64 * FRAMES);
    } catch (IOException e) {
      throw BadInputException.at(file, e);
    }
  }

  private static Picture compose(List<List<int[]>> sheets, int[] levels, int row, int frame) {
    byte[] pixels = new byte[CELL.length()];
    for (int part : PAINTING_ORDER) {
      int[] sheet = sheets.get(part).get(levels[part]);
      for (int i = 0; i < 64 * 64; i++) {
        int argb = sheet[(64 * row + i / 64) * 64 * FRAMES + 64 * frame + i % 64];
        for (int c = 0; argb >>> 24 > 128 && c < 3; c++) {
          pixels[3 * i + c] = (byte) (argb >> (16 - 8 * c));
        }
      }
    }
    return new Picture(CELL, pixels);
  }
}
