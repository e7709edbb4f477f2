package dev.latentlens.app;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import javax.imageio.ImageIO;

/** Writes a small labelled folder of pictures: warm and cold squares at random places. */
public final class SamplePictures {
  private SamplePictures() {}

  public static Path folder(Path root, int count) throws IOException {
    return folder(root, count, 9);
  }

  /** Writes squares that have so many places each way. */
  public static Path folder(Path root, int count, int places) throws IOException {
    Random random = new Random(0);
    for (int i = 0; i < count; i++) {
      BufferedImage image = new BufferedImage(16, 16, BufferedImage.TYPE_INT_RGB);
      int left = random.nextInt(places);
      int top = random.nextInt(places);
      for (int pixel = 0; pixel < 64; pixel++) {
        image.setRGB(left + pixel % 8, top + pixel / 8, i % 2 == 0 ? 0xFF8020 : 0x2080FF);
      }
      ImageIO.write(
          image,
          "png",
          Files.createDirectories(root.resolve(i % 2 == 0 ? "warm" : "cold"))
              .resolve("p" + i + ".png")
              .toFile());
    }
    return root;
  }

  /**
   * Writes pictures of 96×64, large enough to pass for photographs: warm or cold, with a pale bar.
   */
  public static Path photographs(Path root, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      BufferedImage image = new BufferedImage(96, 64, BufferedImage.TYPE_INT_RGB);
      for (int pixel = 0; pixel < 96 * 64; pixel++) {
        image.setRGB(
            pixel % 96,
            pixel / 96,
            Math.abs(pixel % 96 - 24 - i) < 3 ? 0xD0D0D0 : i % 2 == 0 ? 0xFF8020 : 0x2080FF);
      }
      ImageIO.write(
          image,
          "png",
          Files.createDirectories(root.resolve(i % 2 == 0 ? "warm" : "cold"))
              .resolve("p" + i + ".png")
              .toFile());
    }
    return root;
  }

  /** Returns the folder of a DINOv2 of two layers, with seeded weights. */
  public static Path tinyBackbone() {
    return Path.of("../model-runtime/src/test/resources/dev/latentlens/families/pretrained/dinov2");
  }

  public static void noise(Path file) throws IOException {
    BufferedImage image = new BufferedImage(16, 16, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, 16, 16, new Random(1).ints(256).toArray(), 0, 16);
    ImageIO.write(image, "png", file.toFile());
  }
}
