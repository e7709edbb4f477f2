package dev.latentlens.builtin.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RendererTest {
  private final SplittableRandom random = new SplittableRandom(4);

  private Vector anywhere(double reach) {
    return new Vector(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1))
        .times(reach);
  }

  @Test
  void theTreeFindsTheFaceThatTryingEachFinds() {
    List<Mesh.Triangle> triangles =
        Stream.generate(() -> anywhere(1))
            .limit(150)
            .map(
                at ->
                    Mesh.Triangle.flat(List.of(at, at.plus(anywhere(0.6)), at.plus(anywhere(0.6)))))
            .toList();
    List<BoxTree> each = triangles.stream().map(face -> new BoxTree(List.of(face))).toList();
    BoxTree tree = new BoxTree(triangles);
    int hits = 0;
    for (int ray = 0; ray < 500; ray++) {
      Vector origin = anywhere(1.2);
      Vector direction = ray % 5 == 0 ? Vector.UP : anywhere(1).unit();
      double nearest =
          each.stream()
              .mapToDouble(one -> one.search(origin, direction, false).distance())
              .min()
              .orElseThrow();

      assertThat(tree.search(origin, direction, false).distance()).isEqualTo(nearest);
      assertThat(tree.search(origin, direction, true).distance() < Solid.MISS)
          .isEqualTo(nearest < Solid.MISS);
      hits += nearest < Solid.MISS ? 1 : 0;
    }
    assertThat(hits).isBetween(100, 400);
  }

  @Test
  void nothingIsLostOutsideAStudiosOutline() {
    Solid.Floor floor = new Solid.Floor(-3);
    Vector eye = new Vector(8, 8, 0);
    int[] colours = {0xff0000, 0x00ff00, 0x0000ff, 0x808080};
    for (int turn = 0; turn < 40; turn++) {
      Solid.Sphere ball = new Solid.Sphere(anywhere(2).plus(Vector.UP.times(1.5)), 1.5);
      Lighting.Studio studio =
          new Lighting.Studio(
              List.of(
                  Lighting.Spot.aimed(
                      new Vector(4 * Math.sin(turn), 9, 4 * Math.cos(turn)),
                      ball.centre(),
                      35,
                      0.1)));
      Scene scene =
          new Scene(
              List.of(new Scene.Body(floor, 0, 0), new Scene.Body(ball, 1, 1)),
              eye,
              new Vector(0, 0, 0),
              71,
              studio,
              0);

      // An outline that reaches the camera has everything traced.
      assertThat(
              Renderer.renderWithin(scene, 48, studio.outline(floor, List.of(ball))).paint(colours))
          .isEqualTo(Renderer.renderWithin(scene, 48, List.of(eye)).paint(colours));
    }
  }
}
