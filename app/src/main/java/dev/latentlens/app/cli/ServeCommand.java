package dev.latentlens.app.cli;

import dev.latentlens.builtin.Builtins;
import dev.latentlens.data.DataSpec;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.SavedModel;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.Methods;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.server.Conversation;
import dev.latentlens.training.server.PairServer;
import dev.latentlens.training.srl.Srl;
import dev.latentlens.training.srl.ZooConfig;
import dev.latentlens.training.srl.ZooFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    sortOptions = false,
    description = "Train for an S-RL Toolbox client, over ZeroMQ, until it says EXIT.")
final class ServeCommand extends Subcommand {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yy-MM-dd_HH'h'mm_ss", Locale.ROOT);

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "Default: 7777. 0 takes any that is free.")
  private String port = "7777";

  @Option(
      names = "--data-root",
      required = true,
      paramLabel = "DIR",
      description = "The folder that holds the recordings. Clients can name no others.")
  private Path root = NO_PATH;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description =
          "What to train: a config of ours or of srl-zoo's. Default: srl with its defaults.")
  private @Nullable Path config;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "A setting, in place of the config's. May be repeated.")
  private List<String> assignments = new ArrayList<>();

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "Default: 127.0.0.1, for this machine alone. The protocol has no authentication.")
  private String host = "127.0.0.1";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the runs go. Default: the workspace, where the window lists them.")
  private @Nullable Path out;

  @Override
  int run(Terminal terminal) throws InterruptedException {
    TrainingConfig read =
        config == null
            ? new TrainingConfig("", "", Map.of())
            : TrainingConfig.read(config, terminal::warn);
    TrainingConfig base =
        new TrainingConfig(
                read.data(), read.method().isEmpty() ? Srl.NAME : read.method(), read.given())
            .with(assignments("--set", assignments));
    base.dataOptions();
    Conversation conversation =
        new Conversation(
            root,
            (dataset, settings) -> learn(base.with(settings), dataset, terminal),
            terminal::note);
    try (PairServer server = new PairServer(host, number("--port", port, 0, 65_535))) {
      if (!server.isLoopback()) {
        terminal.warn("anyone who can reach this address can start training, or stop the server");
      }
      terminal.result("Listening on " + server.endpoint());
      server.serve(conversation);
    }
    return 0;
  }

  private Path learn(TrainingConfig asked, Path dataset, Terminal terminal) {
    Map<String, String> options =
        asked.data().source().startsWith(Builtins.PREFIX) ? Map.of() : asked.data().options();
    Settings settings = Methods.named(asked.method()).resolve(asked.given());
    String stem =
        LocalDateTime.now(ZoneId.systemDefault()).format(STAMP)
            + "_"
            + dataset.getFileName()
            + "_ST_DIM"
            + settings.get(CommonSettings.LATENTS);
    Trainer trainer = new Trainer(workspace());
    RunFolder run =
        trainer.create(
            new TrainingConfig(
                new DataSpec(dataset.toString(), options), asked.method(), asked.given()),
            SafeFiles.free((out == null ? workspace().runs() : out).resolve(stem), ""),
            terminal);
    TrainCommand.train(trainer, run, terminal);
    Manifest.Status status = run.manifest().status();
    if (status.state() != RunState.FINISHED) {
      throw new BadInputException((run.name() + " did not finish. " + status.message()).strip());
    } else if (!Files.exists(run.path().resolve(ZooConfig.FILE))) {
      try (SavedModel saved = load(run.path(), terminal)) {
        ZooFiles.write(saved, ownData(saved, terminal), run.path(), terminal);
      } catch (IOException e) {
        throw BadInputException.at(run.path(), e);
      }
    }
    return run.path();
  }
}
