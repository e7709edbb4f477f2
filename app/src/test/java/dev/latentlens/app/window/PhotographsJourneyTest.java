package dev.latentlens.app.window;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.latentlens.app.SamplePictures;
import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.model.PhotoEditor;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javafx.scene.control.Slider;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PhotographsJourneyTest extends Journey {
  private HttpServer hub;

  @AfterEach
  void forgetTheHub() {
    Stream.of("HF_ENDPOINT", "HF_HUB_CACHE", "HF_HUB_OFFLINE").forEach(System::clearProperty);
    if (hub != null) {
      hub.stop(0);
    }
  }

  /** Serves the tiny backbone on the loopback address, under any name, and counts the requests. */
  private AtomicInteger serve() throws IOException {
    AtomicInteger requests = new AtomicInteger();
    hub = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    hub.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          byte[] content =
              Files.readAllBytes(
                  SamplePictures.tinyBackbone()
                      .resolve(exchange.getRequestURI().getPath().replaceFirst(".*/", "")));
          boolean head = exchange.getRequestMethod().equals("HEAD");
          exchange.getResponseHeaders().add("X-Repo-Commit", "2".repeat(40));
          exchange.getResponseHeaders().add("ETag", DigestUtils.sha256Hex(content));
          exchange.sendResponseHeaders(200, head ? -1 : content.length);
          exchange.getResponseBody().write(content, 0, head ? 0 : content.length);
          exchange.close();
        });
    hub.start();
    System.setProperty("HF_ENDPOINT", "http://127.0.0.1:" + hub.getAddress().getPort());
    System.setProperty("HF_HUB_CACHE", home.resolve("hub").toString());
    System.setProperty("HF_HUB_OFFLINE", "0");
    return requests;
  }

  @Test
  void twoClicksLeadFromAFolderToAMapAndNothingIsFetchedBeforeTheSecond() throws Exception {
    AtomicInteger requests = serve();
    open(SamplePictures.photographs(home.resolve("garden"), 40).toString());
    awaitText("#recommended", "Pretrained encoder");
    awaitText("#recommended-time", "on this machine.");
    click("#start-recommended");
    awaitText("#question", "facebook/dinov2-small (88 MB, licence Apache-2.0)");
    assertThat(requests).hasValue(0);
    click("Download it");
    await(() -> stage.getTitle().startsWith("garden-pretrained"));
    awaitText("#coverage", "40 items");
    assertThat(Toolkit.call(() -> robot.lookup("UMAP").queryAs(ToggleButton.class).isSelected()))
        .isTrue();
    await(() -> !robot.lookup("#scatter .thumbnail").queryAll().isEmpty());
    assertThat(library.notices().messages()).isEmpty();
  }

  @Test
  void theMapOfAStoppedPassFillsInWhenThatGoesOn() throws Exception {
    Path data = SamplePictures.photographs(home.resolve("garden"), 70);
    for (int copy = 0; copy < 130; copy++) {
      Path file =
          Files.copy(
              data.resolve("warm/p" + 2 * (copy % 30) + ".png"),
              data.resolve("warm/copy" + copy + ".png"));
      Files.write(file, new byte[] {(byte) copy}, StandardOpenOption.APPEND);
    }
    Trainer trainer = new Trainer(new Workspace(home));
    RunFolder run =
        trainer.create(
            new TrainingConfig(
                data.toString(),
                "pretrained",
                Map.of(
                    "backbone",
                    SamplePictures.tinyBackbone().toString(),
                    "size",
                    "56",
                    "steps",
                    "0")),
            home.resolve("runs/garden"),
            Progress.NONE);
    trainer.train(
        run,
        (activity, done, total) -> {
          if (activity.equals(FrozenEncoder.ACTIVITY) && done > 0) {
            Request.STOP.make(run);
          }
        },
        line -> {});
    open(run.path().toString());
    awaitText("#coverage", " of 200 items");
    trainer.train(run, Progress.NONE, line -> {});
    await(() -> library.session().space().get().orElseThrow().isComplete());
    settle();
    assertThat(text("#coverage")).isEqualTo("200 items");
    assertThat(library.notices().messages()).isEmpty();
  }

  @Test
  void offlineItOffersToTrainFromScratch() throws Exception {
    open(SamplePictures.photographs(home.resolve("garden"), 4).toString());
    click("#start-recommended");
    awaitText("#question", "facebook/dinov2-small is not in");
    click("Train from scratch");
    await(() -> stage.getTitle().startsWith("garden-vae"));
  }

  @Test
  void aSliderEditsTheWholePhotographAndLeadsToOtherRealOnes() throws Exception {
    Trainer trainer = new Trainer(new Workspace(home));
    RunFolder run =
        trainer.create(
            new TrainingConfig(
                SamplePictures.photographs(home.resolve("garden"), 40).toString(),
                "pretrained",
                Map.of(
                    "backbone",
                    SamplePictures.tinyBackbone().toString(),
                    "size",
                    "56",
                    "steps",
                    "150",
                    "batch",
                    "4",
                    "width",
                    "6",
                    "learning_rate",
                    "0.01")),
            home.resolve("runs/garden"),
            Progress.NONE);
    trainer.train(run, Progress.NONE, line -> {});
    open(run.path().toString());
    settle();
    click("#dimension-0 .slider-end");
    settle();
    assertThat(text("#source-size")).startsWith("96×64");
    assertThat(find("#source .seen-part").isVisible()).isTrue();
    int[] own = pixels("#decoded");
    int[] nearest = pixels("#nearest-pictures");
    Slider slider = find("#dimension-0 .slider", Slider.class);
    robot.interact(() -> slider.setValue(slider.getMax()));
    settle();
    assertThat(difference(own, pixels("#decoded"))).isGreaterThan(10);
    assertThat(difference(nearest, pixels("#nearest-pictures"))).isGreaterThan(10);
    assertThat(library.session().focus().decoded().get().orElseThrow().shape())
        .isEqualTo(new PictureShape(64, 96, 3));
    assertThat(find(PhotoEditor.LIMITS).isVisible()).isTrue();

    click("#source");
    int[] whole = pixels("#source");
    robot.type(KeyCode.ADD, 3);
    assertThat(pixels("#source")).isNotEqualTo(whole);

    click("Decoding");
    settle();
    assertThat(library.session().focus().decoded().get().orElseThrow().shape())
        .isEqualTo(new PictureShape(64, 64, 3));
    assertThat(library.notices().messages()).isEmpty();
  }
}
