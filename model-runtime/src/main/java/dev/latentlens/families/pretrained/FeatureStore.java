package dev.latentlens.families.pretrained;

import dev.latentlens.data.DataSpec;
import dev.latentlens.files.Digest;
import dev.latentlens.files.RecordLog;
import dev.latentlens.files.SafeFiles;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What one backbone has made of pictures, kept in the workspace under each picture's content. So no
 * picture is embedded twice, in whichever run or folder it turns up.
 */
final class FeatureStore {
  private static final String PATCHES = "patches-";

  /** The patch features of all datasets together. Those used longest ago go first. */
  private static final long MAX_PATCH_BYTES = 4_000_000_000L;

  final RecordLog embeddings;
  final RecordLog thumbnails;
  final RecordLog patches;
  private final Path root;
  private final Path patchFile;

  FeatureStore(Path root, PretrainedNetwork network, DataSpec data) {
    this.root = root;
    Path folder = root.resolve(network.featuresDigest());
    patchFile = folder.resolve(PATCHES + new Digest().add(data.source()).hex() + ".bin");
    embeddings = new RecordLog(folder.resolve("embeddings.bin"), Float.BYTES * network.latents());
    thumbnails = new RecordLog(folder.resolve("thumbnails.bin"), network.shape().length());
    patches = new RecordLog(patchFile, network.patchBytes());
  }

  /** Marks this dataset's patches as in use, and drops others' until so many bytes fit. */
  void makeRoomForPatches(long bytes) throws IOException {
    List<File> others = new ArrayList<>();
    for (Path folder : SafeFiles.list(root)) {
      SafeFiles.list(folder).stream()
          .filter(
              file ->
                  String.valueOf(file.getFileName()).startsWith(PATCHES) && !file.equals(patchFile))
          .forEach(file -> others.add(file.toFile()));
    }
    others.sort(Comparator.comparingLong(File::lastModified).reversed());
    long used = bytes;
    for (File other : others) {
      used += other.length();
      if (used > MAX_PATCH_BYTES) {
        Files.deleteIfExists(other.toPath());
      }
    }
    if (Files.exists(patchFile)) {
      Files.setLastModifiedTime(patchFile, FileTime.from(Instant.now()));
    }
  }

  static byte[] asFloat32(float[] values) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(values);
    return bytes.array();
  }

  static float[] ofFloat32(ByteBuffer bytes) {
    float[] values = new float[bytes.remaining() / Float.BYTES];
    bytes.asFloatBuffer().get(values);
    return values;
  }

  static byte[] asBfloat16(float[] values) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Short.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    for (float value : values) {
      bytes.putShort((short) ((Float.floatToRawIntBits(value) + 0x8000) >>> 16));
    }
    return bytes.array();
  }

  static float[] ofBfloat16(ByteBuffer bytes) {
    short[] halves = new short[bytes.remaining() / Short.BYTES];
    bytes.order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(halves);
    float[] values = new float[halves.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = Float.intBitsToFloat(halves[i] << 16);
    }
    return values;
  }
}
