package dev.latentlens.data.array;

import dev.latentlens.files.SafeFiles;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import us.hebi.matlab.mat.format.BufferAllocator;

/** Keeps MATLAB's large arrays in temporary files, so that they need not fit in memory. */
final class MappedBuffers implements BufferAllocator {
  private static final int LARGE = 16 << 20;

  @Override
  public ByteBuffer allocate(int bytes) {
    if (bytes < LARGE) {
      return ByteBuffer.allocate(bytes);
    }
    try {
      Path file = Files.createTempFile("latentlens", "");
      try (FileChannel channel =
          FileChannel.open(
              file,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE)) {
        SafeFiles.requireRoom(Objects.requireNonNull(file.getParent()), bytes);
        return channel.map(FileChannel.MapMode.READ_WRITE, 0, bytes);
      }
    } catch (IOException e) {
      throw new BadInputException("cannot unpack a large array: " + BadInputException.reason(e), e);
    }
  }

  @Override
  public void release(ByteBuffer buffer) {
    // The collector unmaps it, which frees the file.
  }
}
