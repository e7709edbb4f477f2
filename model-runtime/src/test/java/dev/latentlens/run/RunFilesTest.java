package dev.latentlens.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.files.SafeFiles;
import dev.latentlens.nn.Weights;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunFilesTest {
  @TempDir Path folder;

  private static Map<String, Weights> weights(float value) {
    return Map.of("w", new Weights(new int[] {2}, new float[] {value, 1}));
  }

  private static Measurement line(int step, double loss) {
    return new Measurement(step, 0, Map.of("loss", loss), new float[0]);
  }

  @Test
  void readsASafetensorsFileBuiltFromTheSpecification() throws IOException {
    byte[] header =
        "{\"a\":{\"dtype\":\"F32\",\"shape\":[1,2],\"data_offsets\":[0,8]}}".getBytes(UTF_8);
    Path file =
        Files.write(
            folder.resolve("x"),
            ByteBuffer.allocate(16 + header.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(header.length)
                .put(header)
                .putFloat(1.5f)
                .putFloat(-2)
                .array());
    assertThat(Safetensors.read(file).get("a").values()).containsExactly(1.5f, -2);
    assertThat(Safetensors.read(file).get("a").shape()).containsExactly(1, 2);
  }

  @Property(seed = "5", tries = 300)
  void aDamagedCheckpointNeverGivesOtherValues(
      @ForAll @IntRange(max = 200) int position, @ForAll byte value, @ForAll boolean cut)
      throws IOException {
    Path file = Files.createTempFile("weights", "");
    Safetensors.write(file, weights(3));
    byte[] content = Files.readAllBytes(file);
    content[position % content.length] = value;
    Files.write(file, cut ? Arrays.copyOf(content, position % content.length) : content);
    try {
      assertThat(Safetensors.read(file).values())
          .singleElement()
          .satisfies(read -> assertThat(read.values()).containsExactly(3, 1));
    } catch (IOException refused) {
      assertThat(BadInputException.reason(refused)).isNotBlank();
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void twoCheckpointsAreKeptAndTheOlderStandsInForADamagedOne() throws IOException {
    Checkpoints checkpoints = new RunFolder(folder).checkpoints();
    for (int step : new int[] {5, 90, 100}) {
      checkpoints.save(new Checkpoints.Checkpoint(step, weights(step)));
    }
    assertThat(checkpoints.steps()).containsExactly(100, 90);
    Files.write(checkpoints.file(100), new byte[3]);
    assertThat(checkpoints.newest(Progress.NONE).orElseThrow().tensors().get("w").values())
        .startsWith(90);
    Files.write(checkpoints.file(90), new byte[3]);
    assertThatThrownBy(() -> checkpoints.newest(Progress.NONE))
        .hasMessageContaining("step-000000100.safetensors");
  }

  @Test
  void theLogIgnoresATornLineAndLetsRepeatedStepsReplaceEarlierOnes() throws IOException {
    MetricsLog log = new RunFolder(folder).metrics();
    for (int step = 10; step <= 30; step += 10) {
      log.append(line(step, 1));
    }
    Files.writeString(
        folder.resolve("metrics.jsonl"), "{\"step\":40,\"sec", StandardOpenOption.APPEND);
    assertThat(log.read()).extracting(Measurement::step).containsExactly(10, 20, 30);
    log.append(line(20, 2));
    assertThat(log.read()).extracting(read -> read.value("loss")).containsExactly(1.0, 2.0);
  }

  @Test
  void aWriteThatFailsLeavesTheOldFileAndNoLitter() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    assertThatThrownBy(
            () ->
                SafeFiles.write(
                    file,
                    out -> {
                      out.write(new byte[100_000]);
                      throw new IOException("No space left on device");
                    }))
        .isInstanceOf(IOException.class);
    assertThat(file).hasContent("old");
    assertThat(SafeFiles.list(folder)).containsExactly(file);
  }

  @Test
  void onlyAbandonedPartialFilesAreRemoved() throws IOException {
    Path ours =
        Files.createFile(folder.resolve(".partial-" + ProcessHandle.current().pid() + "-1"));
    Files.createFile(folder.resolve(".partial-999999999-1"));
    Path other = Files.createFile(folder.resolve("partial.txt"));
    SafeFiles.sweep(folder);
    assertThat(SafeFiles.list(folder)).containsExactly(ours, other);
    SafeFiles.abandon(folder);
    assertThat(SafeFiles.list(folder)).containsExactly(other);
  }

  @Test
  void damagedNotesAreReportedAndNeverOverwritten() throws IOException {
    RunFolder run = new RunFolder(folder);
    run.updateNotes(notes -> notes.withName(3, " größe \"x\" "));
    assertThat(run.notes().dimensionNames()).isEqualTo(Map.of(3, "größe \"x\""));
    Path file =
        Files.writeString(folder.resolve("notes.json"), "{\"dimension_names\": {\"3\": \"gr");
    assertThatThrownBy(() -> run.updateNotes(notes -> notes.withName(1, "a")))
        .hasMessageContaining("notes.json: not valid JSON");
    assertThat(file).content().endsWith("gr");
  }
}
