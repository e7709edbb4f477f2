package dev.latentlens.app.inspector;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.Notices;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.catalog.ItemFiles;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.audio.Sound;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import javafx.scene.control.Button;
import javafx.scene.layout.StackPane;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;

/** Plays the recording behind the selected item. It is there only for datasets of sounds. */
final class SoundButton extends StackPane {
  private static final int RATE = 44_100;
  private static final int PIECE_BYTES = RATE / 10 * 2;

  private final Lane lane;
  private final Button button =
      Parts.named(
          "play-sound", Parts.styled(Parts.button(Icon.PLAY, "Play", this::toggle), "small"));
  private final RunSession session;
  private final Notices notices;
  private boolean playing;

  SoundButton(RunSession session, Background background, Notices notices) {
    this.session = session;
    this.notices = notices;
    lane = background.lane("sound");
    getChildren().add(button);

    session
        .focus()
        .item()
        .addListener(
            (property, before, now) -> {
              if (!before.map(Focus.Item::index).equals(now.map(Focus.Item::index))) {
                stop();
              }
              offer();
            });
    offer();
  }

  private void offer() {
    Parts.show(
        this,
        session.medium() == Dataset.Medium.SOUNDS
            && session
                .focus()
                .item()
                .get()
                .filter(item -> item.index() != Focus.OUTSIDE)
                .isPresent());
  }

  private void toggle() {
    if (playing) {
      stop();
      return;
    }
    Dataset dataset = session.dataset().get().orElseThrow();
    int item = session.focus().item().get().orElseThrow().index();
    show(true);
    lane.submit(
        job -> play(ItemFiles.sound(dataset, item), job),
        played -> stop(),
        failure -> {
          stop();
          notices.add(failure);
        });
  }

  private void stop() {
    lane.cancel();
    show(false);
  }

  private void show(boolean now) {
    playing = now;
    button.setText(now ? "Stop" : "Play");
    button.setGraphic((now ? Icon.STOP : Icon.PLAY).node());
  }

  private static boolean play(Sound sound, Progress progress) {
    byte[] samples = sound.at(RATE).pcm();
    AudioFormat format = new AudioFormat(RATE, 16, 1, true, false);
    try (SourceDataLine line = AudioSystem.getSourceDataLine(format)) {
      line.open(format, 2 * PIECE_BYTES);
      line.start();
      for (int done = 0; done < samples.length; done += PIECE_BYTES) {
        progress.report("Playing", done, samples.length);
        line.write(samples, done, Math.min(PIECE_BYTES, samples.length - done));
      }
      line.drain();
      return true;
    } catch (LineUnavailableException | IllegalArgumentException e) {
      throw new BadInputException(
          "The sound cannot be played: this computer has no audio output that is free.", e);
    }
  }
}
