package dev.latentlens.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.run.Measurement;
import dev.latentlens.run.RunFolder;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.schedule.Schedules;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchedulesTest {
  @TempDir Path home;

  private static Schedules of(String method, String text) {
    return Methods.named(method)
        .schedules(
            Methods.named(method).resolve(Map.of("steps", "100", "beta", "4", "schedules", text)));
  }

  private static double at(Schedules schedules, int step) {
    return Double.parseDouble(schedules.at(step).text(schedules.scheduled().get(0)));
  }

  /** Beta is 4, the threshold 0.5 and at most 1, and the walk a whole 8. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "beta: linear|25|1",
        "beta : Linear from = 1, to=0.5, start=20%, end=60|40|3",
        "beta: linear end=10|50|4",
        "beta: linear least=0.5|10|2",
        "beta: cosine period=40|10|2",
        "beta: cosine period=40|60|4",
        "beta: cyclic period=20 start=5|30|1",
        "beta: cyclic period=20 low=0.25 high=0.25|5|0",
        "beta: cyclic period=20 low=0.25 high=0.25|16|4",
        "beta: cyclic period=30 rise=cosine|10|1",
        "beta: cyclic period=20 rise=sigmoid|5|0.189703",
        "beta: cyclic period=20 repeats=2|41|4",
        "beta: cyclic period=20 repeats=2 after=from|45|0",
        "threshold: linear to=10|50|1",
        "walk: linear|30|2"
      })
  void eachShapeHasItsValue(String text, int step, double value) {
    Schedules schedules = of("ada-gvae", text);
    assertThat(at(schedules, step)).isCloseTo(value, within(1e-6));
    assertThat(
            at(
                Methods.named("ada-gvae")
                    .schedules(schedules.settled().with(CommonSettings.STEPS, 999)),
                step))
        .isCloseTo(value, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "beta|a setting and a shape",
        "betta: linear|did you mean \"beta\"",
        "hidden: linear|not a number that can change",
        "beta: wavy|one of linear",
        "beta: linear period=3|no setting \"period\"",
        "beta: linear start=9 end=9|after start",
        "blur_radius: linear|which is 0",
        "beta: linear; beta: cosine|already has one",
        "beta: linear to=0,5|to must be"
      })
  void mistakesAreNamed(String text, String message) {
    assertThatThrownBy(() -> of("beta-vae", text)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "beta-vae,beta",
    "ae,learning_rate",
    "cnn,learning_rate",
    "fader,latent_weight",
    "infogan,info_weight",
    "tae,margin"
  })
  void aScheduleThatStaysAtAHalfTrainsAsHalfTheSetting(String method, String name)
      throws IOException {
    RunFolder scheduled =
        Fixtures.create(
            home,
            "scheduled",
            method,
            "steps",
            "3",
            name,
            "0.02",
            "schedules",
            name + ": linear from=0.5 to=0.5");
    RunFolder halved = Fixtures.create(home, "halved", method, "steps", "3", name, "0.01");
    Stream.of(scheduled, halved).forEach(Fixtures::train);
    assertThat(Fixtures.lastCheckpoint(scheduled)).isEqualTo(Fixtures.lastCheckpoint(halved));
  }

  @Test
  void scoresAreLoggedWhenDueAndChangeNoWeight() throws IOException {
    RunFolder scored = Fixtures.create(home, "scored", "tvae", "steps", "5", "score_every", "3");
    RunFolder plain = Fixtures.create(home, "plain", "tvae", "steps", "5");
    Stream.of(scored, plain).forEach(Fixtures::train);
    assertThat(
            scored.metrics().read().stream()
                .filter(line -> line.value("score_mig") >= 0)
                .map(Measurement::step))
        .containsExactly(3, 5);
    assertThat(Fixtures.lastCheckpoint(scored)).isEqualTo(Fixtures.lastCheckpoint(plain));
  }
}
