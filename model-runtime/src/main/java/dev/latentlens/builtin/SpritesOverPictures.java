package dev.latentlens.builtin;

import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Factor;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Seeds;
import java.util.List;

/** The rule of dSprites-ImageNet: each sprite is tied, for good, to one picture drawn at random. */
final class SpritesOverPictures {
  private static final Setting<String> PICTURES =
      Setting.path(
          "pictures", "Pictures", "The folder, or any other data, to take the pictures from.");
  private static final Setting<String> SPRITES =
      Setting.path(
          "sprites",
          "Sprites",
          "A dSprites file. Without one, sprites are drawn on the same grid.");
  private static final Setting<String> MODE =
      Setting.choice(
          "mode",
          "Picture goes in",
          List.of("background", "foreground"),
          "Around a white sprite, or inside a sprite on black.");
  private static final Setting<Double> VISIBILITY =
      Setting.decimal(
          "visibility", "Visibility", 100, 0, 100, "How strongly the picture shows, in percent.");
  private static final Setting<Integer> SEED =
      Setting.integer(
          "seed", "Seed", 42, 0, Integer.MAX_VALUE, "Decides which sprite gets which picture.");
  static final List<Setting<?>> SETTINGS = List.of(PICTURES, SPRITES, MODE, VISIBILITY, SEED);

  private static final PictureShape MASK = new PictureShape(Board.SIDE, Board.SIDE, 1);
  private static final List<Factor> GRID =
      List.of(
          Factor.named("shape", "square", "ellipse", "heart"),
          Factor.valued("scale", 6, level -> (5 + level) / 10.0),
          Factor.valued("orientation", 40, level -> 2 * Math.PI * level / 39),
          Factor.valued("posX", 32, level -> level / 31.0),
          Factor.valued("posY", 32, level -> level / 31.0));

  private SpritesOverPictures() {}

  static Dataset open(Builtins.Order order) {
    Settings settings = order.settings();
    Dataset pictures =
        order
            .others()
            .apply(
                settings.require(PICTURES), new DataOptions(Board.SIDE, 3, DataOptions.Fit.CROP));
    DataOptions grey = new DataOptions(Board.SIDE, 1, DataOptions.Fit.CROP);
    Dataset sprites =
        settings.get(SPRITES).isEmpty()
            ? DrawnDataset.grid(
                order.origin(MASK, List.of()), grey, GRID, SpritesOverPictures::sprite)
            : order.others().apply(settings.get(SPRITES), grey);
    boolean behind = settings.get(MODE).equals("background");
    double share = settings.get(VISIBILITY) / 100;
    int seed = settings.get(SEED);
    return DrawnDataset.from(
        sprites,
        order.origin(Board.SHAPE, SETTINGS, pictures, sprites),
        order.options(),
        (item, sprite) -> {
          byte[] mask = sprite.pixels();
          byte[] pixels =
              pictures
                  .picture(Seeds.stream(seed, "picture", item).nextInt(pictures.count()))
                  .pixels();
          for (int i = 0; i < pixels.length; i++) {
            boolean inside = (mask[i / 3] & 255) > 127;
            double faded = share * (pixels[i] & 255);
            pixels[i] =
                (byte)
                    (int)
                        (behind
                            ? (inside ? 255 : faded)
                            : (inside ? faded + 255 * (1 - share) : 0));
          }
          return new Picture(Board.SHAPE, pixels);
        });
  }

  private static Picture sprite(int[] levels) {
    double radius = 9 * GRID.get(1).value().applyAsDouble(levels[1]);
    double angle = GRID.get(2).value().applyAsDouble(levels[2]);
    double cos = StrictMath.cos(angle) / radius;
    double sin = StrictMath.sin(angle) / radius;
    byte[] pixels = new byte[MASK.length()];
    for (int y = levels[4]; y < levels[4] + 33; y++) {
      for (int x = levels[3]; x < levels[3] + 33; x++) {
        double u = (x - levels[3] - 16) * cos + (y - levels[4] - 16) * sin;
        double v = (x - levels[3] - 16) * sin - (y - levels[4] - 16) * cos;
        double circle = u * u + v * v - 1;
        boolean inside =
            switch (levels[0]) {
              case 0 -> Math.max(Math.abs(u), Math.abs(v)) <= 1;
              case 1 -> u * u / 1.7 + v * v / 0.45 <= 1;
              default -> circle * circle * circle <= u * u * v * v * v;
            };
        pixels[y * Board.SIDE + x] = (byte) (inside ? 255 : 0);
      }
    }
    return new Picture(MASK, pixels);
  }
}
