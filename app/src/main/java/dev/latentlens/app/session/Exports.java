package dev.latentlens.app.session;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyObjectProperty;
import org.jspecify.annotations.Nullable;

/** Writes the files that the user asks for, one at a time, in the background. */
public final class Exports {
  /** Writes a file. */
  public interface Writing {
    void write(Progress progress) throws IOException;
  }

  /** Writes a file with the help of a model. */
  public interface ModelWriting {
    void write(SavedModel saved, Progress progress) throws IOException;
  }

  private final Lane lane;
  private final Notices notices;
  private @Nullable String current;

  Exports(Background background, Notices notices) {
    lane = background.lane("export").warningTo(notices::add);
    this.notices = notices;
  }

  public ReadOnlyObjectProperty<Lane.Activity> activity() {
    return lane.activity();
  }

  public void cancel() {
    lane.cancel();
    current = null;
  }

  public void write(Path file, Writing writing) {
    make(
        String.valueOf(file.getFileName()),
        job -> {
          try {
            writing.write(job);
            return "Saved " + file;
          } catch (IOException e) {
            throw BadInputException.at(file, e);
          }
        },
        notices::add);
  }

  /** Makes something on the disk, such as a run, with the same progress bar. */
  public <T> void make(String name, Function<Lane.Job, T> work, Consumer<T> result) {
    if (current != null) {
      notices.add(name + " was not saved, as " + current + " is still being written.");
      return;
    }
    current = name;
    lane.submit(
        work,
        made -> {
          current = null;
          result.accept(made);
        },
        failure -> {
          current = null;
          notices.add(failure);
        });
  }

  /** Writes with a copy of a model, which no new checkpoint or other run can close meanwhile. */
  public void write(Path file, SavedModel shown, ModelWriting writing) {
    write(
        file,
        progress -> {
          try (SavedModel copy = shown.reopened(progress)) {
            writing.write(copy, progress);
          }
        });
  }
}
