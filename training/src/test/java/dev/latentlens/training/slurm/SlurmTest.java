package dev.latentlens.training.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import dev.latentlens.files.Json;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Fixtures;
import dev.latentlens.training.sweep.Sweep;
import dev.latentlens.training.sweep.SweepFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is said to Slurm, and made of its answers. {@link SlurmClusterTest} has the real one. */
class SlurmTest {
  @TempDir Path home;

  static SweepFolder sweep(Path home, String folder, String rest) throws IOException {
    Path data = Fixtures.squares(home.resolve("squares.idx"), 40);
    JsonObject json =
        Json.parse(("{'method': 'ae', 'batch': 4, 'latents': 2, " + rest + "}").replace('\'', '"'));
    json.addProperty("data", data.toString());
    SweepFolder sweep = new SweepFolder(home.resolve(folder));
    sweep.prepare(Sweep.of(json, data), new Workspace(home), Progress.NONE);
    return sweep;
  }

  @Test
  void textGoesAsWholeArgumentsAndOnlyUnattendedRunsAreSubmitted() throws IOException {
    SweepFolder sweep = sweep(home, "a b; $(c)", "'seed': [1, 2, 3]");
    List<List<String>> said = new ArrayList<>();
    Slurm slurm =
        new Slurm(
            (command, environment) -> {
              said.add(command);
              return command.get(0).equals("sbatch") ? "sbatch: a remark\n77;cluster\n" : "77_2\n";
            });
    slurm.submit(
        sweep,
        sweep.entries().subList(1, 3),
        new Settings(Slurm.SETTINGS, Map.of("partition", "x; rm y", "gpus", "1", "memory", "4G")),
        new Workspace(home));
    assertThat(said.get(0))
        .contains(
            "--array=1,2",
            "--partition=x; rm y",
            "--gres=gpu:1",
            "--mem=4G",
            "-Dai.djl.offline=true")
        .endsWith(sweep.path().toString());
    assertThat(sweep.path().resolve("slurm/task.sh")).content().doesNotContain("a b", "rm y");
    assertThat(slurm.unattended(sweep, sweep.entries())).isEqualTo(sweep.entries().subList(0, 2));

    RunFolder last = sweep.run(sweep.entries().get(2));
    slurm.cancel(last);
    assertThat(said).endsWith(List.of("scancel", "77_2"));
    assertThat(last.manifest().status().state()).isEqualTo(RunState.STOPPED);
    assertThat(slurm.holds(last)).isFalse();
  }

  @Test
  void aRefusalIsPassedOnAndLeavesNoTicket() throws IOException {
    SweepFolder sweep = sweep(home, "out", "'seed': 1");
    Slurm slurm =
        new Slurm(
            (command, environment) -> {
              throw new IOException("invalid partition specified");
            });
    assertThatThrownBy(
            () ->
                slurm.submit(
                    sweep,
                    sweep.entries(),
                    new Settings(Slurm.SETTINGS, Map.of()),
                    new Workspace(home)))
        .hasMessageContaining("not submitted: invalid partition");
    assertThat(slurm.unattended(sweep, sweep.entries())).hasSize(1);
    assertThatThrownBy(() -> Slurm.flags(new Settings(Slurm.SETTINGS, Map.of("time", "1h"))))
        .hasMessageContaining("time must be like");
  }
}
