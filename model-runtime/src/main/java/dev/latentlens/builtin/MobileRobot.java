package dev.latentlens.builtin;

import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Extended;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.Recording;
import dev.latentlens.data.TrueFactors;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A recording of a car that wanders in a square arena, as the S-RL Toolbox makes them. */
final class MobileRobot {
  private static final PictureShape OWN_SHAPE = new PictureShape(224, 224, 3);

  private static final Setting<Integer> FRAMES =
      Setting.integer(
          "frames", "Frames", 5020, 1, 1_000_000, "The last episode ends where these do.");
  private static final Setting<String> VARIANT =
      Setting.choice(
          "variant",
          "Task",
          List.of("standard", "1d", "two-targets", "line-target"),
          "Reach a disc; the same along one axis; two discs in order; or a line.");
  private static final Setting<String> TARGETS =
      Setting.choice(
          "targets", "Targets", List.of("fixed", "random"), "Random ones move with each episode.");
  private static final Setting<String> REWARD =
      Setting.choice(
          "reward",
          "Reward",
          List.of("sparse", "shaped"),
          "1 at the target and −1 at a wall, or minus the distance to the target.");
  private static final Setting<String> ACTIONS =
      Setting.choice(
          "actions",
          "Actions",
          List.of("discrete", "continuous"),
          "A step of 0.1 along −x, +x, −y or +y, or up to that along each axis.");
  private static final Setting<Integer> CAMERAS =
      Setting.integer("cameras", "Cameras", 1, 1, 2, "The second rides on the robot.");
  private static final Setting<String> POSITIONS =
      Setting.choice(
          "positions",
          "True state",
          List.of(ReadOptions.RELATIVE, "absolute"),
          "Whether it is measured from the target.");
  private static final Setting<Integer> LENGTH =
      Setting.integer("episode_length", "Episode length", 251, 2, 1_000_000, "In frames.");
  private static final Setting<Integer> SEED =
      Setting.integer(
          "seed",
          "Seed",
          0,
          0,
          Integer.MAX_VALUE,
          "Decides the starts, actions and random targets.");

  static final List<Setting<?>> SETTINGS =
      List.of(FRAMES, VARIANT, TARGETS, REWARD, ACTIONS, CAMERAS, POSITIONS, LENGTH, SEED);

  private final Settings settings;
  private final RobotWalk.Rules rules;
  private final int count;
  private final int length;
  private final List<RobotWalk.Episode> episodes = new ArrayList<>();

  private MobileRobot(Settings settings) {
    this.settings = settings;
    rules =
        new RobotWalk.Rules(
            switch (settings.get(VARIANT)) {
              case "1d" -> RobotWalk.Task.ONE_DIMENSIONAL;
              case "two-targets" -> RobotWalk.Task.TWO_TARGETS;
              case "line-target" -> RobotWalk.Task.LINE_TARGET;
              default -> RobotWalk.Task.STANDARD;
            },
            settings.get(TARGETS).equals("random"),
            settings.get(REWARD).equals("shaped"),
            settings.get(ACTIONS).equals("continuous"));
    count = settings.get(FRAMES);
    length = settings.get(LENGTH);
    for (int first = 0; first < count; first += length) {
      episodes.add(
          RobotWalk.episode(
              rules,
              Math.min(length, count - first),
              Seeds.stream(settings.get(SEED), "walk", episodes.size())));
    }
  }

  static Dataset open(Builtins.Order order) {
    MobileRobot robot = new MobileRobot(order.settings());
    int side = order.options().shapeFor(OWN_SHAPE).width();
    IntFunction<Arena> arenaOf =
        episode -> new Arena(robot.rules.task(), robot.episodes.get(episode).targets(), side);
    // Episodes with the same targets share an arena, and so the tracing of all but the car.
    List<Arena> arenas =
        IntStream.range(0, robot.rules.randomTargets() ? robot.episodes.size() : 1)
            .mapToObj(arenaOf)
            .toList();
    Dataset.Origin origin = order.origin(OWN_SHAPE, SETTINGS);
    List<Column> columns = robot.columns();
    Function<BiFunction<Arena, double[], Picture>, Dataset> filmed =
        camera ->
            new DrawnDataset(
                origin,
                order.options(),
                robot.count,
                columns,
                DrawnDataset.remembering(
                    robot.count,
                    frame ->
                        camera.apply(
                            arenas.get(frame / robot.length % arenas.size()),
                            robot.step(frame).position())));
    Extended above =
        Extended.of(filmed.apply(Arena::fromAbove))
            .with(
                new TrueFactors(
                    IntStream.range(0, robot.rules.axes())
                        .mapToObj(
                            axis ->
                                new TrueFactors.Dial(
                                    "position_" + "xy".charAt(axis),
                                    RobotWalk.wallGap(axis),
                                    RobotWalk.SIDE - RobotWalk.wallGap(axis)))
                        .toList(),
                    frame -> Arrays.copyOf(robot.step(frame).position(), robot.rules.axes()),
                    (frame, place) ->
                        arenas
                            .get(frame / robot.length % arenas.size())
                            .fromAbove(
                                new double[] {
                                  place[0], place.length > 1 ? place[1] : RobotWalk.SIDE / 2
                                })),
                order.options().fit());
    return order.settings().get(CAMERAS) == 1
        ? above
        : above.pairedWith(filmed.apply(Arena::fromTheCar));
  }

  private RobotWalk.Step step(int frame) {
    return episodes.get(frame / length).steps().get(frame % length);
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  private List<double[]> byAxis(IntFunction<double[]> ofFrame) {
    return IntStream.range(0, rules.axes())
        .mapToObj(axis -> each(frame -> ofFrame.apply(frame)[axis]))
        .toList();
  }

  private List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    if (rules.continuous()) {
      byAxis(frame -> step(frame).action())
          .forEach(
              axis -> columns.add(Column.numbers(Recording.ACTION + "_" + columns.size(), axis)));
    } else {
      columns.add(Recording.numbered(Recording.ACTION, each(frame -> step(frame).action()[0])));
    }
    columns.add(Columns.ofNumbers(Recording.REWARD, each(frame -> step(frame).reward())));
    columns.addAll(Recording.counters(count, frame -> frame % length == 0));
    columns.addAll(
        Recording.coordinateColumns(
            byAxis(frame -> step(frame).position()),
            byAxis(frame -> target(episodes.get(frame / length))),
            settings.get(POSITIONS).equals(ReadOptions.RELATIVE)));
    return columns;
  }

  /**
   * The layout has room for one target an episode, which is the first. Of a line it is the middle.
   */
  private double[] target(RobotWalk.Episode episode) {
    double[] first = episode.targets().get(0);
    return rules.task() == RobotWalk.Task.LINE_TARGET
        ? new double[] {RobotWalk.lineAt(first), RobotWalk.SIDE / 2}
        : first;
  }
}
