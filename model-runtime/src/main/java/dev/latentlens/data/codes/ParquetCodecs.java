package dev.latentlens.data.codes;

import dev.latentlens.files.Streams;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Inflates Parquet's pages. The library's own codecs need Hadoop, for gzip at least. */
final class ParquetCodecs implements CompressionCodecFactory {
  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput page, int size) throws IOException {
        return BytesInput.from(inflate(codec, page.toInputStream(), size));
      }

      @Override
      public void decompress(ByteBuffer page, int length, ByteBuffer into, int size)
          throws IOException {
        into.put(
            inflate(
                codec, BytesInput.from(page.slice(page.position(), length)).toInputStream(), size));
      }

      @Override
      public void release() {}
    };
  }

  private static byte[] inflate(CompressionCodecName codec, InputStream page, int size)
      throws IOException {
    if (codec == CompressionCodecName.LZ4_RAW) {
      byte[] packed = page.readAllBytes();
      Streams.requirePlausible(size, packed.length);
      byte[] inflated = new byte[size];
      Decompressor lz4 = new Lz4Decompressor();
      return Arrays.copyOf(inflated, lz4.decompress(packed, 0, packed.length, inflated, 0, size));
    }
    try (InputStream in =
        switch (codec) {
          case UNCOMPRESSED -> page;
          case GZIP -> new GZIPInputStream(page);
          case SNAPPY -> new SnappyCompressorInputStream(page, 1 << 16);
          case ZSTD -> new ZstdCompressorInputStream(page);
          default ->
              throw new IOException(
                  "it is compressed with "
                      + codec
                      + "; save it with Snappy, Zstandard, gzip or LZ4");
        }) {
      return Streams.exactly(in, size);
    }
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("Parquet is only read");
  }

  @Override
  public void release() {}
}
