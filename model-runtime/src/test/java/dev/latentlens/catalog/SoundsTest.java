package dev.latentlens.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Skipped;
import dev.latentlens.data.audio.Sound;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SoundsTest extends DataTest {
  /** Half a second of a tone, at half of full scale, in every channel. */
  private static byte[] wave(int hertz, int rate, int bits, boolean real, int channels) {
    int size = rate / 2 * channels * bits / 8;
    ByteBuffer out =
        ByteBuffer.allocate(44 + size)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("RIFF".getBytes(UTF_8))
            .putInt(36 + size)
            .put("WAVEfmt ".getBytes(UTF_8))
            .putInt(16)
            .putShort((short) (real ? 3 : 1))
            .putShort((short) channels)
            .putInt(rate)
            .putInt(rate * channels * bits / 8)
            .putShort((short) (channels * bits / 8))
            .putShort((short) bits)
            .put("data".getBytes(UTF_8))
            .putInt(size);
    for (int i = 0; out.hasRemaining(); i++) {
      double value = 0.5 * Math.sin(2 * Math.PI * hertz * Math.floorDiv(i, channels) / rate);
      long stored =
          real
              ? Float.floatToIntBits((float) value)
              : Math.round(Math.scalb(value, bits - 1)) + (bits == 8 ? 128 : 0);
      IntStream.range(0, bits / 8).forEach(b -> out.put((byte) (stored >> (8 * b))));
    }
    return out.array();
  }

  private static void assertIsTheTone(Sound sound) {
    float[] samples = sound.at(16_000).samples();
    for (int i = 100; i < 700; i++) {
      assertThat((double) samples[i])
          .isCloseTo(0.5 * Math.sin(2 * Math.PI * 1000 * i / 16_000), within(0.01));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "16000,16,false,1",
    "44100,24,false,2",
    "8000,8,false,1",
    "48000,32,true,2",
    "22050,32,false,6"
  })
  void everyRateDepthAndChannelCountGivesTheSameSound(
      int rate, int bits, boolean real, int channels) throws IOException {
    assertIsTheTone(Sound.read(write("a.wav", wave(1000, rate, bits, real, channels))));
  }

  /** SoX wrote the same tone as 24-bit stereo at 44.1 kHz. */
  @Test
  void flacGivesItToo() throws IOException {
    byte[] flac = getClass().getResourceAsStream("tone.flac").readAllBytes();
    assertIsTheTone(Sound.read(write("a.flac", flac)));
    assertThatThrownBy(() -> Sound.read(write("cut.flac", Arrays.copyOf(flac, flac.length - 50))))
        .hasMessageContaining("truncated");
  }

  @Test
  void whatTheLowerRateCannotHoldIsRemovedAndNotFoldedBack() throws IOException {
    float[] samples =
        Sound.read(write("a.wav", wave(12_000, 48_000, 16, false, 1))).at(16_000).samples();
    assertThat(
            IntStream.range(100, 7000).mapToDouble(i -> Math.abs(samples[i])).max().orElseThrow())
        .isLessThan(0.001);
  }

  @Test
  void aToneLightsItsBandAndDecibelsShowMoreThanPower() throws IOException {
    write("high/a.WAV", wave(3000, 44_100, 16, false, 2));
    write("low/b.wav", wave(1000, 16_000, 16, false, 1));
    write("low/cut.wav", Arrays.copyOf(wave(1000, 16_000, 16, false, 1), 999));
    Dataset sounds = open(folder, "loudness", "power");
    assertThat(sounds.origin().skipped()).extracting(Skipped::path).containsExactly("low/cut.wav");
    // 8 kHz is 45.25 mel, over 129 gaps. 3 kHz is 30.98 mel and 1 kHz is 15.
    for (int item = 0; item < 2; item++) {
      byte[] picture = sounds.picture(item).pixels();
      int brightest =
          IntStream.range(0, 128)
              .boxed()
              .max(Comparator.comparingInt(band -> picture[band * 128 + 64] & 255))
              .orElseThrow();
      assertThat((double) brightest)
          .isCloseTo((item == 0 ? 30.98 : 15) / 45.25 * 129 - 1, within(1.0));
    }
    assertThat(Arrays.stream(pixels(open(folder))).sum())
        .isGreaterThan(2 * Arrays.stream(pixels(sounds)).sum());
    assertThat(ItemFiles.sound(sounds, 1).pcm())
        .startsWith(0, 0, 126, 24); // 0.5·sin(π/8) is 6,270.
  }

  @Property(seed = "10")
  void aDamagedRecordingIsReadOrListed(@ForAll @IntRange(max = 60) int position, @ForAll byte value)
      throws IOException {
    byte[] content = wave(100, 1000, 16, false, 1);
    content[position] = value;
    survivesDamage("a.zip", zip(UTF_8, Map.of("a.wav", content)), 0, (byte) 'P', false);
  }
}
