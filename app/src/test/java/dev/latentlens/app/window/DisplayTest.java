package dev.latentlens.app.window;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DisplayTest {
  @Test
  void saysWhichOfTheDisplayAndGtkIsMissing() {
    assertThat(Display.obstacles(":0", library -> true, () -> true)).isEmpty();
    assertThat(Display.obstacles("", library -> true, () -> true))
        .singleElement()
        .asString()
        .contains("DISPLAY is not set");
    assertThat(Display.obstacles(":7", library -> true, () -> false))
        .singleElement()
        .asString()
        .contains("no X server answers");
    assertThat(Display.obstacles(":0", library -> !library.contains("gtk"), () -> true))
        .singleElement()
        .asString()
        .contains("apt install libgtk-3-0");
    assertThat(Display.obstacles("", library -> false, () -> false)).hasSize(2);
  }
}
