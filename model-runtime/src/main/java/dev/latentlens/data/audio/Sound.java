package dev.latentlens.data.audio;

import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Streams;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.jflac.FLACDecoder;
import org.jflac.frame.Frame;
import org.jflac.metadata.StreamInfo;

/** A recording mixed down to one channel, with samples in −1..1. */
public record Sound(float[] samples, double rate) {
  private static final int MAX_SECONDS = 20 * 60;
  private static final int MAX_RATE = 768_000;
  private static final int LOBES = 12;
  private static final int TABLE_STEPS = 512;

  /** One side of a sinc under a Hann window, finely sampled. */
  private static final double[] KERNEL =
      IntStream.rangeClosed(0, LOBES * TABLE_STEPS)
          .mapToDouble(
              i -> {
                double x = Math.PI * i / TABLE_STEPS;
                return i == 0 ? 1 : Math.sin(x) / x * (0.5 + 0.5 * Math.cos(x / LOBES));
              })
          .toArray();

  public static boolean isSound(Path file) {
    return Set.of("wav", "wave", "flac").contains(SafeFiles.extension(file));
  }

  public static Sound read(Path file) throws IOException {
    String start = Streams.start(file, 4);
    if (start.isEmpty()) {
      throw new IOException("the file is empty");
    }
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
      Sound sound =
          start.equals("fLaC") || start.startsWith("ID3")
              ? flac(in)
              : wave(AudioSystem.getAudioInputStream(in));
      if (sound.samples().length == 0) {
        throw new IOException("the recording has no samples");
      }
      return sound;
    } catch (UnsupportedAudioFileException e) {
      throw new IOException("not FLAC or uncompressed WAV, or its header is damaged", e);
    }
  }

  private static void checkSize(double rate, long frames) throws IOException {
    if (!(rate >= 100 && rate <= MAX_RATE)) {
      throw new IOException("its header gives a sample rate of " + rate);
    } else if (frames > MAX_SECONDS * rate) {
      throw new IOException("the recording is over the limit of 20 minutes");
    }
  }

  private static Sound wave(AudioInputStream stored) throws IOException {
    AudioFormat.Encoding encoding = stored.getFormat().getEncoding();
    boolean real = encoding.equals(AudioFormat.Encoding.PCM_FLOAT);
    boolean unsigned = encoding.equals(AudioFormat.Encoding.PCM_UNSIGNED);
    AudioInputStream in =
        real || unsigned || encoding.equals(AudioFormat.Encoding.PCM_SIGNED)
            ? stored
            : AudioSystem.getAudioInputStream(AudioFormat.Encoding.PCM_SIGNED, stored);
    AudioFormat format = in.getFormat();
    int channels = format.getChannels();
    int width = format.getFrameSize() / channels;
    // A recorder that streams cannot know the length, and writes the largest there is.
    long promised =
        in.getFrameLength() * format.getFrameSize() >= 0x7FFF0000L ? 0 : in.getFrameLength();
    checkSize(format.getSampleRate(), promised);
    ByteBuffer data =
        ByteBuffer.wrap(in.readNBytes(Integer.MAX_VALUE - 16))
            .order(format.isBigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    float[] samples = new float[data.remaining() / format.getFrameSize()];
    if (samples.length < promised) {
      throw new EOFException();
    }
    checkSize(format.getSampleRate(), samples.length);
    for (int i = 0; i < samples.length * channels; i++) {
      double value =
          !real
              ? whole(data, i * width, width, unsigned)
              : width == 8 ? data.getDouble(i * width) : data.getFloat(i * width);
      samples[i / channels] += Double.isFinite(value) ? (float) (value / channels) : 0;
    }
    return new Sound(samples, format.getSampleRate());
  }

  private static double whole(ByteBuffer data, int at, int width, boolean unsigned) {
    long bits = 0;
    for (int b = 0; b < width; b++) {
      bits |=
          (data.get(at + (data.order().equals(ByteOrder.BIG_ENDIAN) ? b : width - 1 - b)) & 255L)
              << (56 - 8 * b);
    }
    return (unsigned ? bits ^ Long.MIN_VALUE : bits) / 0x1p63;
  }

  private static Sound flac(InputStream in) throws IOException {
    FLACDecoder decoder = new FLACDecoder(in);
    decoder.readMetadata();
    StreamInfo info = decoder.getStreamInfo();
    checkSize(info.getSampleRate(), info.getTotalSamples());
    float scale = Math.scalb(1f / info.getChannels(), 1 - info.getBitsPerSample());
    float[] samples = new float[1 << 16];
    int count = 0;
    for (Frame frame = decoder.readNextFrame(); frame != null; frame = decoder.readNextFrame()) {
      int length = frame.header.blockSize;
      checkSize(info.getSampleRate(), count);
      samples =
          count + length <= samples.length ? samples : Arrays.copyOf(samples, 2 * (count + length));
      for (int channel = 0; channel < info.getChannels(); channel++) {
        int[] output = decoder.getChannelData()[channel].getOutput();
        for (int i = 0; i < length; i++) {
          samples[count + i] += scale * output[i];
        }
      }
      count += length;
    }
    if (decoder.getBadFrames() > 0 || count < info.getTotalSamples()) {
      throw new IOException("the recording is damaged or truncated");
    }
    return new Sound(Arrays.copyOf(samples, count), info.getSampleRate());
  }

  /** Resamples, filtering out what the new rate cannot hold. */
  public Sound at(double newRate) {
    if (newRate == rate) {
      return this;
    }
    double step = rate / newRate;
    double cutoff = Math.min(1, 1 / step);
    float[] result = new float[Math.max(1, (int) Math.ceil(samples.length / step))];
    for (int i = 0; i < result.length; i++) {
      double centre = i * step;
      double sum = 0;
      int last = (int) Math.min(samples.length - 1, centre + LOBES / cutoff);
      for (int k = (int) Math.max(0, Math.ceil(centre - LOBES / cutoff)); k <= last; k++) {
        sum += samples[k] * KERNEL[(int) (Math.abs(k - centre) * cutoff * TABLE_STEPS + 0.5)];
      }
      result[i] = (float) (sum * cutoff);
    }
    return new Sound(result, newRate);
  }

  /** Returns the samples as signed 16-bit little-endian bytes, for a loudspeaker. */
  public byte[] pcm() {
    ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    for (float sample : samples) {
      bytes.putShort((short) Math.round(Short.MAX_VALUE * Math.max(-1, Math.min(1, sample))));
    }
    return bytes.array();
  }
}
