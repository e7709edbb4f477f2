package dev.latentlens.app.cli;

import dev.latentlens.app.session.Doors;
import dev.latentlens.builtin.Builtins;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.Encoder;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.run.RunData;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.setting.Setting;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.Comparison;
import dev.latentlens.training.Trainer;
import dev.latentlens.unmixing.UnmixingFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What the commands share: the terminal, the workspace and the handling of bad input. */
abstract class Subcommand implements Callable<Integer> {
  /** Stands for a path option that was not given. */
  static final Path NO_PATH = Path.of("");

  @Spec private CommandSpec spec = CommandSpec.create();

  /** Does the work and returns the exit code. */
  abstract int run(Terminal terminal) throws IOException, InterruptedException;

  @Override
  public final Integer call() throws InterruptedException {
    Terminal terminal = new Terminal(spec.commandLine().getOut(), spec.commandLine().getErr());
    try {
      return run(terminal);
    } catch (BadInputException e) {
      terminal.error(BadInputException.reason(e));
      return 2;
    } catch (IOException | UncheckedIOException e) {
      terminal.error(BadInputException.reason(e));
      return 1;
    } catch (OutOfMemoryError e) {
      terminal.error("out of memory; allow more with, say, LATENTLENS_JAVA_OPTIONS=-Xmx8g");
      return 1;
    } finally {
      terminal.clear();
    }
  }

  final Workspace workspace() {
    return ((Main) spec.root().userObject()).workspace();
  }

  final Datasets datasets() {
    return new Datasets(workspace());
  }

  /** Loads a run's model, with a warning if it has not been trained yet. */
  static SavedModel load(Path run, Terminal terminal) {
    SavedModel saved = SavedModel.load(new RunFolder(run), terminal);
    if (saved.step() == 0
        && !saved.run().manifest().isImported()
        && saved.model().as(FrozenEncoder.class).isEmpty()) {
      terminal.warn(run + " has no checkpoint yet, so this is the untrained model");
    }
    return saved;
  }

  final Dataset ownData(SavedModel saved, Terminal terminal) {
    return new RunData(saved.run(), datasets()).openChecked(terminal);
  }

  /** Encodes a run's own data, or {@code data} if that is given. */
  final CodeTable encode(SavedModel saved, @Nullable DataSpec data, Terminal terminal) {
    Dataset dataset = data == null ? ownData(saved, terminal) : otherData(saved, data, terminal);
    return UnmixingFiles.table(saved.model(), dataset, saved.codes(dataset, terminal).values());
  }

  /** Opens other data in the shape that a run's encoder takes. */
  final Dataset otherData(SavedModel saved, DataSpec data, Terminal terminal) {
    if (saved.model().as(Encoder.class).isEmpty()) {
      throw new BadInputException(
          saved.run().path() + ": has only codes, and cannot encode other data");
    }
    return new RunData(saved.run(), datasets()).open(data, terminal);
  }

  /** Trains a shared CNN unless that has been done, saying so first, and returns its run. */
  final RunFolder train(Comparison comparison, String notice, Terminal terminal) {
    if (!comparison.isTrained()) {
      terminal.note(notice);
      RunFolder run = comparison.prepare(terminal);
      Trainer.withdrawRequests(run);
      TrainCommand.train(new Trainer(workspace()), run, terminal);
    }
    return comparison.trained();
  }

  /** Reads the value of a flag that names one of an enum's constants in lower case. */
  static <E extends Enum<E>> E choice(String flag, String text, Class<E> type) {
    List<String> words =
        Arrays.stream(type.getEnumConstants())
            .map(constant -> constant.name().toLowerCase(Locale.ROOT))
            .toList();
    return Enum.valueOf(
        type, Setting.choice(flag, flag, words, "").parse(text).toUpperCase(Locale.ROOT));
  }

  /** Reads the value of a flag that takes a whole number. */
  static int number(String flag, String text, int least, int most) {
    return Setting.integer(flag, flag, least, least, most, "").parse(text);
  }

  /** Reads the values of a flag that takes NAME=VALUE. */
  static Map<String, String> assignments(String flag, List<String> texts) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String text : texts) {
      int equals = text.indexOf('=');
      if (equals < 1) {
        throw new BadInputException(flag + " takes NAME=VALUE, not \"" + text + "\"");
      }
      values.put(text.substring(0, equals).strip(), text.substring(equals + 1));
    }
    return values;
  }

  static boolean isCodes(String source) {
    return !source.startsWith(Builtins.PREFIX) && Doors.holdsCodes(Path.of(source));
  }
}
