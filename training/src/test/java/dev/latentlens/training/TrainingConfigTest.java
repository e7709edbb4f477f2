package dev.latentlens.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.data.PictureShape;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrainingConfigTest {
  @TempDir Path folder;

  private TrainingConfig read(String text, String charset) throws IOException {
    return TrainingConfig.read(Files.write(folder.resolve("config.json"), text.getBytes(charset)));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void readsAFileHoweverItWasSaved(String charset, boolean mark) throws IOException {
    Files.createDirectory(folder.resolve("größe"));
    TrainingConfig config =
        read(
            (mark ? "\uFEFF" : "")
                + "{\"data\": \"größe\",\r\n\"method\": \"beta-vae\", \"steps\": 2e3, \"settings\": {\"beta\": \"8\"}}\r\n",
            charset);
    assertThat(config.data().source()).isEqualTo(folder.resolve("größe").toString());
    Map<String, String> settings =
        Settings.typed(config.settingsFor(new PictureShape(28, 40, 1)).toJson());
    assertThat(settings)
        .containsEntry("steps", "2000")
        .containsEntry("beta", "8.0")
        .containsEntry("size", "28");
  }

  @Test
  void mistakesNameTheKeyOrThePlace() {
    assertThatThrownBy(() -> read("{\"step\": 5}", "UTF-8"))
        .hasMessageContaining("did you mean \"steps\"");
    assertThatThrownBy(() -> read("{\n\"steps\" 5}", "UTF-8")).hasMessageContaining("line 2");
    assertThatThrownBy(() -> read("{\"steps\": 5, \"settings\": {\"steps\": 6}}", "UTF-8"))
        .hasMessageContaining("both");
  }

  @ParameterizedTest
  @CsvSource({
    "size,15",
    "size,257",
    "steps,1.5",
    "steps,1e999999999",
    "beta,NaN",
    "beta,-1",
    "beta,'1,5'",
    "beta,4f",
    "fit,zoom",
    "latents,''"
  })
  void badValuesAreRefusedWithTheRange(String name, String value) {
    assertThatThrownBy(() -> Methods.named("beta-vae").resolve(Map.of(name, value)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(name + " must be ");
  }
}
