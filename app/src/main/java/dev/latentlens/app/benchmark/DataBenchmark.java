package dev.latentlens.app.benchmark;

import dev.latentlens.app.session.Samples;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.TextFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.task.Progress;
import dev.latentlens.training.worker.JavaProcess;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;

/** Times first and second opens of large data, each in a new process with a heap of 1 GB. */
public final class DataBenchmark {
  private static final int DSPRITES = 737_280;
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

  private final Workspace workspace;
  private final Class<?> main;
  private final Progress progress;
  private final Report report;

  /** Prepares to run commands through {@code main}. */
  public DataBenchmark(Workspace workspace, Class<?> main, Progress progress, Report report) {
    this.workspace = workspace;
    this.main = main;
    this.progress = progress;
    this.report = report;
  }

  /** Measures data that it makes itself, and then {@code others}. */
  public void run(List<String> others) throws IOException, InterruptedException {
    Path folder = Files.createDirectories(workspace.root().resolve("pictures"));
    int written = 0;
    for (int count : new int[] {10_000, 100_000}) {
      writePictures(folder, written, count);
      written = count;
      measure(Phrases.number(count) + " JPEG files of 128×128", folder.toString());
    }
    SafeFiles.deleteTree(folder);
    measure("An .npz shaped like dSprites, 3 GB inflated", writeSprites().toString());
    for (String other : others) {
      measure(DataSpec.shortName(other), other);
    }
  }

  private void measure(String name, String data) throws IOException, InterruptedException {
    report.line(name);
    double[] first = command("inspect", data);
    report.figure("  first open", first[0], "s");
    report.figure("  cores in use", first[2] / first[0], "");
    report.figure("  most resident memory", first[1], "MB");
    report.figure("  second open, with the JVM's start", command("inspect", data)[0], "s");
    Path run = workspace.root().resolve("trained");
    report.figure(
        "  training 50 steps, with the JVM's start",
        command(
            "train", "--data", data, "--method", "vae", "--steps", "50", "--out", run.toString())[
            0],
        "s");
    SafeFiles.deleteTree(run);
    SafeFiles.deleteTree(workspace.datasets());
  }

  /** Returns the seconds taken, the most megabytes held, and the seconds of processor time. */
  private double[] command(String... arguments) throws IOException, InterruptedException {
    Path log = workspace.root().resolve("command.log");
    long start = System.nanoTime();
    Process process =
        JavaProcess.of(workspace, List.of("-Xmx1g"), main.getName(), arguments)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    double[] figures = {0, Double.NaN, Double.NaN};
    while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
      process.info().totalCpuDuration().ifPresent(time -> figures[2] = time.toMillis() / 1000.0);
      try {
        Matcher peak =
            PEAK.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
        figures[1] = peak.find() ? Long.parseLong(peak.group(1)) / 1024.0 : figures[1];
      } catch (IOException endedOrNotLinux) {
        // The last reading stands.
      }
    }
    figures[0] = (System.nanoTime() - start) / 1e9;
    if (process.exitValue() != 0) {
      throw new IOException(arguments[0] + " failed: " + TextFiles.read(log));
    }
    return figures;
  }

  /** Writes a thousand different pictures over and over; each file is decoded all the same. */
  private void writePictures(Path folder, int from, int to) throws IOException {
    Dataset rooms =
        new Datasets(workspace)
            .open("builtin:rooms", new DataOptions(128, 3, DataOptions.Fit.CROP), progress);
    List<byte[]> files = new ArrayList<>();
    for (int item : Samples.of(rooms, 1000)) {
      BufferedImage image = new BufferedImage(128, 128, BufferedImage.TYPE_INT_RGB);
      image.setRGB(0, 0, 128, 128, rooms.picture(item).argb(), 0, 128);
      ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
      ImageIO.write(image, "jpg", jpeg);
      files.add(jpeg.toByteArray());
    }
    for (int i = from; i < to; i++) {
      progress.report("Writing pictures", i, to);
      Files.write(
          Files.createDirectories(folder.resolve("class " + i % 10)).resolve(i + ".jpg"),
          files.get(i % files.size()));
    }
  }

  private Path writeSprites() throws IOException {
    Path file = workspace.root().resolve("sprites.npz");
    SafeFiles.write(
        file,
        out -> {
          try (NpzWriter archive = new NpzWriter(out)) {
            archive.beginBytes("imgs", DSPRITES, 64, 64);
            for (int item = 0; item < DSPRITES; item++) {
              progress.report("Writing sprites", item, DSPRITES);
              byte[] pixels = new byte[64 * 64];
              for (int row = item % 32; row < item % 32 + 16; row++) {
                Arrays.fill(
                    pixels, 64 * row + item / 32 % 32, 64 * row + item / 32 % 32 + 16, (byte) 1);
              }
              archive.append(pixels);
            }
          }
        });
    return file;
  }
}
