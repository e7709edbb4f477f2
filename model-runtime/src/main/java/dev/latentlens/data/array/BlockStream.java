package dev.latentlens.data.array;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** A stream that is made one block at a time. */
abstract class BlockStream extends InputStream {
  private ByteBuffer block = ByteBuffer.allocate(0);

  /** Returns the next block, or an empty one at the end. */
  abstract ByteBuffer next() throws IOException;

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 255;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!block.hasRemaining()) {
      try {
        block = next();
      } catch (RuntimeException e) {
        throw ArrayFile.damaged(e);
      }
    }
    int count = Math.min(length, block.remaining());
    block.get(into, offset, count);
    return count == 0 ? -1 : count;
  }
}
