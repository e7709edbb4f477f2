package dev.latentlens.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.files.Workspace;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Small data and runs for the tests of training. */
public final class Fixtures {
  private Fixtures() {}

  /** Writes 16×16 pictures of a bright square at random places, as an IDX file. */
  public static Path squares(Path file, int count) throws IOException {
    SplittableRandom random = new SplittableRandom(count);
    ByteBuffer buffer =
        ByteBuffer.allocate(16 + 256 * count).putInt(0x803).putInt(count).putInt(16).putInt(16);
    for (int item = 0; item < count; item++) {
      int left = random.nextInt(11);
      int top = random.nextInt(11);
      for (int i = 0; i < 256; i++) {
        buffer.put(
            (byte)
                (i % 16 >= left && i % 16 < left + 6 && i / 16 >= top && i / 16 < top + 6
                    ? 255
                    : 0));
      }
    }
    return Files.write(file, buffer.array());
  }

  /** Makes a run on the squares. Settings are given as name, value, name, value. */
  public static RunFolder create(Path home, String name, String method, String... settings)
      throws IOException {
    Path data = home.resolve("squares.idx");
    if (!Files.exists(data)) {
      squares(data, 200);
    }
    Map<String, String> given = new HashMap<>(Map.of("batch", "16", "latents", "4"));
    for (int i = 0; i < settings.length; i += 2) {
      given.put(settings[i], settings[i + 1]);
    }
    return new Trainer(new Workspace(home))
        .create(
            new TrainingConfig(data.toString(), method, given), home.resolve(name), Progress.NONE);
  }

  public static Manifest.Status train(RunFolder run, Consumer<Measurement> listener) {
    return new Trainer(new Workspace(run.path().getParent())).train(run, Progress.NONE, listener);
  }

  public static Manifest.Status train(RunFolder run) {
    return train(run, line -> {});
  }

  public static byte[] lastCheckpoint(RunFolder run) throws IOException {
    return Files.readAllBytes(run.checkpoints().file(run.manifest().status().step()));
  }

  public static void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    while (!condition.call()) {
      assertThat(System.nanoTime()).as("the condition came true in time").isLessThan(deadline);
      Thread.sleep(5);
    }
  }
}
