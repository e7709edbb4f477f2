package dev.latentlens.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordLogTest {
  private static final String ONE = new Digest().add(1).hex();
  private static final String TWO = new Digest().add(2).hex();

  @TempDir Path home;

  @Test
  void aTornRecordIsWrittenOverAndOthersSeeWhatIsAdded() throws IOException {
    Path file = home.resolve("log");
    new RecordLog(file, 1).put(Map.of(ONE, new byte[] {7}));
    Files.write(file, TWO.getBytes(UTF_8), StandardOpenOption.APPEND);
    RecordLog reader = new RecordLog(file, 1);
    assertThat(reader.has(TWO)).isFalse();
    new RecordLog(file, 1).put(Map.of(TWO, new byte[] {9}));
    reader.refresh();
    assertThat(reader.get(List.of(ONE, TWO)))
        .extracting(found -> found.orElseThrow().get())
        .containsExactly((byte) 7, (byte) 9);
  }

  @Test
  void aDamagedRecordIsAbsentUntilItIsWrittenAgain() throws IOException {
    Path file = home.resolve("log");
    RecordLog log = new RecordLog(file, 1);
    log.put(Map.of(ONE, new byte[] {7}));
    byte[] content = Files.readAllBytes(file);
    content[20] = 8;
    Files.write(file, content);
    assertThat(log.get(ONE)).isEmpty();
    log.put(Map.of(ONE, new byte[] {7}));
    assertThat(log.get(ONE).orElseThrow().get()).isEqualTo((byte) 7);
  }
}
