package dev.latentlens.data.format;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.exif.ExifIFD0Directory;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.array.StoredArray;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.task.Progress;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Decodes one picture file as a viewer shows it: upright, and with transparency over white. */
public final class PictureFiles {
  private static final Set<String> EXTENSIONS =
      Set.of("png", "jpg", "jpeg", "jpe", "jfif", "webp", "tif", "tiff", "bmp", "gif");

  /** Pictures that we cannot decode. They count as pictures so that they are listed as skipped. */
  private static final Set<String> UNSUPPORTED = Set.of("heic", "heif", "avif", "jxl");

  private interface Reading<T> {
    T from(ImageReader reader) throws IOException;
  }

  private PictureFiles() {}

  public static boolean isPicture(Path file) {
    String extension = SafeFiles.extension(file);
    return EXTENSIONS.contains(extension) || UNSUPPORTED.contains(extension);
  }

  /** Returns the size that most of the files have, in colour if any of them is. */
  static PictureShape commonestShape(List<Path> files, Progress progress) {
    Map<PictureShape, Integer> votes = new LinkedHashMap<>();
    int channels = 1;
    for (int first = 0; first < files.size(); first += 256) {
      progress.report("Measuring pictures", first, files.size());
      for (PictureShape shape :
          files.subList(first, Math.min(files.size(), first + 256)).parallelStream()
              .flatMap(file -> shapeOf(file).stream())
              .toList()) {
        votes.merge(new PictureShape(shape.height(), shape.width(), 1), 1, Integer::sum);
        channels = Math.max(channels, shape.channels());
      }
    }
    // With no readable file any shape will do: the import then says why.
    PictureShape commonest =
        votes.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(new PictureShape(1, 1, 1));
    return new PictureShape(commonest.height(), commonest.width(), channels);
  }

  /** Reads the header alone. A broken file has no shape; {@link #read} says what is wrong. */
  private static Optional<PictureShape> shapeOf(Path path) {
    StoredArray.Bytes file = () -> Files.newInputStream(path);
    try {
      return Optional.of(
          withReader(
              path.toString(),
              file,
              reader -> {
                ImageTypeSpecifier type = reader.getRawImageType(0);
                int channels = type != null && isGrey(type.getColorModel()) ? 1 : 3;
                return turned(
                    new PictureShape(reader.getHeight(0), reader.getWidth(0), channels),
                    orientation(file));
              }));
    } catch (IOException | RuntimeException broken) {
      return Optional.empty();
    }
  }

  public static Picture read(Path file) throws IOException {
    return read(file.toString(), () -> Files.newInputStream(file));
  }

  /**
   * Returns a large picture quickly: a camera's own thumbnail, or else every so many pixels, down
   * to about a side. It is for looking at, never for a model.
   */
  public static Picture preview(Path path, int side) throws IOException {
    StoredArray.Bytes file = () -> Files.newInputStream(path);
    return withReader(
        path.toString(),
        file,
        reader -> {
          PictureShape size = new PictureShape(reader.getHeight(0), reader.getWidth(0), 1);
          ImageReadParam sparse = reader.getDefaultReadParam();
          int step = Math.max(1, Math.min(size.height(), size.width()) / side);
          sparse.setSourceSubsampling(step, step, 0, 0);
          boolean stored = step > 1 && reader.getNumThumbnails(0) > 0;
          BufferedImage image = stored ? reader.readThumbnail(0, 0) : reader.read(0, sparse);
          return upright(
              pixels(image, new PictureShape(image.getHeight(), image.getWidth(), 1)),
              orientation(file));
        });
  }

  static Picture read(String name, StoredArray.Bytes file) throws IOException {
    return withReader(
        name,
        file,
        reader -> {
          // Refuses an absurd size before any memory is taken for it.
          PictureShape size = new PictureShape(reader.getHeight(0), reader.getWidth(0), 1);
          List<String> warnings = new ArrayList<>();
          reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
          BufferedImage image = reader.read(0);
          // The JPEG decoder fills the rest of a cut-off file with grey, and only warns.
          if (warnings.stream().anyMatch(warning -> warning.contains("premature end of data"))) {
            throw new EOFException();
          }
          return upright(pixels(image, size), orientation(file));
        });
  }

  private static <T> T withReader(String name, StoredArray.Bytes file, Reading<T> reading)
      throws IOException {
    try (InputStream bytes = file.open();
        ImageInputStream in = new MemoryCacheImageInputStream(bytes)) {
      if (in.read() < 0) {
        throw new IOException("the file is empty");
      }
      in.seek(0);
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new IOException(
            UNSUPPORTED.contains(name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT))
                ? "this format is not supported; save it as JPEG or PNG"
                : "not a picture, or its header is damaged");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in, false, true);
        return reading.from(reader);
      } catch (IIOException e) {
        throw e.getCause() instanceof EOFException end ? end : e;
      } finally {
        reader.dispose();
      }
    }
  }

  private static boolean isGrey(ColorModel model) {
    if (model instanceof IndexColorModel palette) {
      return IntStream.range(0, palette.getMapSize())
          .allMatch(
              i ->
                  palette.getRed(i) == palette.getGreen(i)
                      && palette.getRed(i) == palette.getBlue(i));
    }
    return model.getColorSpace().getType() == ColorSpace.TYPE_GRAY;
  }

  private static Picture pixels(BufferedImage image, PictureShape size) {
    int width = size.width();
    PictureShape shape =
        new PictureShape(size.height(), width, isGrey(image.getColorModel()) ? 1 : 3);
    byte[] pixels = new byte[shape.length()];
    if (image.getType() == BufferedImage.TYPE_3BYTE_BGR) {
      // Nearly every photograph. The raster hands its bands out as red, green and blue.
      image.getRaster().getDataElements(0, 0, width, shape.height(), pixels);
      return new Picture(shape, pixels);
    }
    int[] row = new int[width];
    int at = 0;
    for (int y = 0; y < shape.height(); y++) {
      readRow(image, y, row);
      for (int argb : row) {
        int alpha = argb >>> 24;
        for (int shift = 8 * (shape.channels() - 1); shift >= 0; shift -= 8) {
          pixels[at++] =
              (byte) ((((argb >> shift) & 255) * alpha + 255 * (255 - alpha) + 127) / 255);
        }
      }
    }
    return new Picture(shape, pixels);
  }

  /** Takes stored samples where it can: {@code getRGB} is slow, and brightens grey pictures. */
  private static void readRow(BufferedImage image, int y, int[] argb) {
    ColorModel model = image.getColorModel();
    boolean grey = model.getColorSpace().getType() == ColorSpace.TYPE_GRAY;
    if (!(model instanceof ComponentColorModel)
        || !(grey || model.getColorSpace().isCS_sRGB())
        || model.isAlphaPremultiplied()) {
      image.getRGB(0, y, argb.length, 1, argb, 0, argb.length);
      return;
    }
    Raster raster = image.getRaster();
    int bands = raster.getNumBands();
    boolean unit =
        raster.getTransferType() == DataBuffer.TYPE_FLOAT
            || raster.getTransferType() == DataBuffer.TYPE_DOUBLE;
    float scale = unit ? 255 : 255f / ((1L << model.getComponentSize(0)) - 1);
    float[] samples = raster.getPixels(0, y, argb.length, 1, (float[]) null);
    for (int x = 0; x < argb.length; x++) {
      int value =
          model.hasAlpha()
              ? level(samples[x * bands + model.getNumColorComponents()] * scale)
              : 255;
      for (int c = 0; c < 3; c++) {
        value = value << 8 | level(samples[x * bands + (grey ? 0 : c)] * scale);
      }
      argb[x] = value;
    }
  }

  private static int level(float value) {
    return Math.max(0, Math.min(255, (int) (value + 0.5f)));
  }

  /** Returns the EXIF orientation, from 1 (upright) to 8. */
  private static int orientation(StoredArray.Bytes file) {
    try (InputStream in = file.open()) {
      ExifIFD0Directory exif =
          ImageMetadataReader.readMetadata(in).getFirstDirectoryOfType(ExifIFD0Directory.class);
      Integer value = exif == null ? null : exif.getInteger(ExifIFD0Directory.TAG_ORIENTATION);
      return value == null || value < 1 || value > 8 ? 1 : value;
    } catch (ImageProcessingException | IOException | RuntimeException damagedMetadata) {
      return 1;
    }
  }

  private static PictureShape turned(PictureShape shape, int orientation) {
    return orientation < 5
        ? shape
        : new PictureShape(
            /* height= */ shape.width(), /* width= */ shape.height(), shape.channels());
  }

  private static Picture upright(Picture stored, int orientation) {
    if (orientation == 1) {
      return stored;
    }
    PictureShape from = stored.shape();
    PictureShape to = turned(from, orientation);
    boolean mirrorX = Set.of(2, 3, 7, 8).contains(orientation);
    boolean mirrorY = Set.of(3, 4, 6, 7).contains(orientation);
    byte[] pixels = new byte[to.length()];
    int at = 0;
    for (int y = 0; y < to.height(); y++) {
      for (int x = 0; x < to.width(); x++) {
        int column = orientation < 5 ? x : y;
        int row = orientation < 5 ? y : x;
        int source =
            (mirrorY ? from.height() - 1 - row : row) * from.width()
                + (mirrorX ? from.width() - 1 - column : column);
        for (int c = 0; c < to.channels(); c++) {
          pixels[at++] = stored.pixels()[source * to.channels() + c];
        }
      }
    }
    return new Picture(to, pixels);
  }
}
