package dev.latentlens.data.format;

import dev.latentlens.data.Source;
import dev.latentlens.data.array.StoredArray;
import dev.latentlens.files.Spill;
import dev.latentlens.files.Streams;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Hands out an array's pictures in order, in a bounded amount of memory, however it is laid out.
 */
final class ArrayFeed implements Source.Feed {
  private static final int SLAB_BYTES = 64 << 20;

  private final ArrayLayout layout;
  private final ValueRange range;
  private final InputStream in;
  private final int count;
  private final int pictureBytes;

  /** The bytes of one picture that lie together in the file. */
  private final int pieceBytes;

  private final @Nullable Spill spill;
  private final Deque<byte[]> slab = new ArrayDeque<>();
  private int handedOut;

  ArrayFeed(ArrayLayout layout, ValueRange range, Path scratch, Progress progress)
      throws IOException {
    this.layout = layout;
    this.range = range;
    StoredArray array = layout.array();
    count = layout.size('n');
    if (array.size() / count > 1 << 30) {
      throw new IOException("one picture of " + array.describe() + " is over the limit of 1 GB");
    }
    pictureBytes = (int) (array.size() / count);
    pieceBytes = (int) layout.stride('n', false) * array.type().width();
    in = array.bytes().open();
    // Unless pictures follow one another, each is spread over the whole of a stream that cannot
    // seek.
    spill = pieceBytes == pictureBytes ? null : new Spill(scratch, (long) array.size());
    try {
      for (long done = 0; spill != null && done < array.size(); done += 1 << 20) {
        progress.report("Unpacking", done, (long) array.size());
        spill.write(done, Streams.exactly(in, (int) Math.min(1 << 20, array.size() - done)));
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  boolean hasNext() {
    return handedOut < count;
  }

  @Override
  public Source.Item next(int index) throws IOException {
    if (spill != null && slab.isEmpty()) {
      gather(spill);
    }
    byte[] raw = spill == null ? Streams.exactly(in, pictureBytes) : slab.removeFirst();
    handedOut++;
    return new Source.Item("item " + index, () -> layout.picture(raw, range));
  }

  private void gather(Spill file) throws IOException {
    byte[][] pictures =
        new byte[Math.min(count - handedOut, Math.max(1, SLAB_BYTES / pictureBytes))][pictureBytes];
    for (int piece = 0; piece < pictureBytes / pieceBytes; piece++) {
      byte[] pieces =
          file.read(((long) piece * count + handedOut) * pieceBytes, pictures.length * pieceBytes);
      for (int i = 0; i < pictures.length; i++) {
        System.arraycopy(pieces, i * pieceBytes, pictures[i], piece * pieceBytes, pieceBytes);
      }
    }
    slab.addAll(List.of(pictures));
  }

  @Override
  public void close() throws IOException {
    in.close();
    if (spill != null) {
      spill.close();
    }
  }
}
