package dev.latentlens.viz.picture;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ViewportTest {
  private static final int BLACK = 0xFF000000;
  private static final int WHITE = 0xFFFFFFFF;

  @Test
  void aWidePictureIsShownWholeInTheMiddleWithSharpPixels() {
    assertThat(Viewport.WHOLE.render(new Pixels(2, 1, new int[] {BLACK, WHITE}), 4))
        .containsExactly(
            0, 0, 0, 0, BLACK, BLACK, WHITE, WHITE, BLACK, BLACK, WHITE, WHITE, 0, 0, 0, 0);
  }

  @Test
  void fineDetailIsAveragedUntilItIsZoomedInOn() {
    Pixels board = new Pixels(2, 2, new int[] {BLACK, WHITE, WHITE, BLACK});
    assertThat(Viewport.WHOLE.render(board, 1)).containsExactly(0xFF7F7F7F);
    assertThat(new Viewport(2, 1, 0).within(board).render(board, 1)).containsExactly(WHITE);
  }
}
