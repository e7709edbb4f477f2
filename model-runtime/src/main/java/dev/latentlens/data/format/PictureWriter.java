package dev.latentlens.data.format;

import dev.latentlens.data.Picture;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.task.Progress;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes pictures as PNG, JPEG and animated GIF. */
public final class PictureWriter {
  private PictureWriter() {}

  public static void writePng(Path file, Picture picture) throws IOException {
    writePng(file, picture.shape().width(), picture.shape().height(), picture.argb());
  }

  public static void writePng(Path file, int width, int height, int[] argb) throws IOException {
    SafeFiles.write(file, out -> writePng(out, image(width, height, argb)));
  }

  /** Returns the content of a PNG file. */
  public static byte[] png(Picture picture) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      writePng(bytes, image(picture));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Returns the content of a JPEG file, at OpenCV's quality of 95. */
  static byte[] jpeg(Picture picture) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ImageWriteParam quality = writer.getDefaultWriteParam();
    quality.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    quality.setCompressionQuality(0.95f);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(stream);
      writer.write(null, new IIOImage(image(picture), null, null), quality);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  private static void writePng(OutputStream out, BufferedImage image) throws IOException {
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", stream);
    }
  }

  /** Writes frames of one shape as an endless loop. Each has its own 256 colours. */
  public static void writeGif(Path file, List<Picture> frames, int milliseconds, Progress progress)
      throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    try {
      SafeFiles.write(
          file,
          out -> {
            try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
              writer.setOutput(stream);
              writer.prepareWriteSequence(null);
              for (int i = 0; i < frames.size(); i++) {
                progress.report("Writing", i, frames.size());
                BufferedImage frame = image(frames.get(i));
                writer.writeToSequence(
                    new IIOImage(frame, null, timing(writer, frame, milliseconds, i == 0)), null);
              }
              writer.endWriteSequence();
            }
          });
    } finally {
      writer.dispose();
    }
  }

  private static IIOMetadata timing(
      ImageWriter writer, BufferedImage frame, int milliseconds, boolean first) throws IOException {
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(frame), null);
    IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
    // The default colour table is a fixed one. With none, the writer fits one to the frame.
    metadata.reset();
    root.appendChild(
        node(
            "ImageDescriptor",
            Map.of(
                "imageLeftPosition",
                0,
                "imageTopPosition",
                0,
                "imageWidth",
                frame.getWidth(),
                "imageHeight",
                frame.getHeight(),
                "interlaceFlag",
                "FALSE")));
    root.appendChild(
        node(
            "GraphicControlExtension",
            Map.of(
                "disposalMethod",
                "none",
                "userInputFlag",
                "FALSE",
                "transparentColorFlag",
                "FALSE",
                "transparentColorIndex",
                0,
                "delayTime",
                milliseconds / 10)));
    if (first) {
      IIOMetadataNode forever =
          node(
              "ApplicationExtension",
              Map.of("applicationID", "NETSCAPE", "authenticationCode", "2.0"));
      forever.setUserObject(new byte[] {1, 0, 0});
      root.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(forever);
    }
    metadata.mergeTree(metadata.getNativeMetadataFormatName(), root);
    return metadata;
  }

  private static IIOMetadataNode node(String name, Map<String, Object> attributes) {
    IIOMetadataNode node = new IIOMetadataNode(name);
    attributes.forEach((key, value) -> node.setAttribute(key, value.toString()));
    return node;
  }

  private static BufferedImage image(Picture picture) {
    return image(picture.shape().width(), picture.shape().height(), picture.argb());
  }

  private static BufferedImage image(int width, int height, int[] argb) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, width, height, argb, 0, width);
    return image;
  }
}
