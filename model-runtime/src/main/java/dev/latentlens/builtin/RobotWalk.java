package dev.latentlens.builtin;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The S-RL Toolbox's mobile robot under random actions: where it goes, and what it earns. */
final class RobotWalk {
  static final double SIDE = 4;

  private static final double STEP = 0.1;
  private static final double[] WALL_GAP = {0.425, 0.2};
  private static final double REACH = 0.4;
  private static final double LINE_REACH = 0.1;
  private static final double[] TARGET = {3.6, 3};
  private static final double[] SECOND_TARGET = {0.4, 3};

  /** The tasks. */
  enum Task {
    STANDARD,
    /** The robot moves along x alone. */
    ONE_DIMENSIONAL,
    /** The first target must be reached before the second pays. */
    TWO_TARGETS,
    /** The target is a line across the arena. */
    LINE_TARGET
  }

  record Rules(Task task, boolean randomTargets, boolean shaped, boolean continuous) {
    int axes() {
      return task == Task.ONE_DIMENSIONAL ? 1 : 2;
    }
  }

  /** A frame: where the robot is, what it then does, and what that earns. */
  record Step(double[] position, double[] action, double reward) {}

  record Episode(List<double[]> targets, List<Step> steps) {}

  private final Rules rules;
  private final SplittableRandom random;

  private RobotWalk(Rules rules, SplittableRandom random) {
    this.rules = rules;
    this.random = random;
  }

  /** Returns how near to a wall the car's middle can come. */
  static double wallGap(int axis) {
    return WALL_GAP[axis];
  }

  static Episode episode(Rules rules, int length, SplittableRandom random) {
    return new RobotWalk(rules, random).walk(length);
  }

  private Episode walk(int length) {
    List<double[]> targets =
        Stream.of(TARGET, SECOND_TARGET)
            .limit(rules.task == Task.TWO_TARGETS ? 2 : 1)
            .map(
                fixed ->
                    onTrack(rules.randomTargets ? random.doubles(2, 0.4, 3.6).toArray() : fixed))
            .toList();
    double[] position =
        onTrack(random.doubles(2, SIDE / 2 - SIDE / 3, SIDE / 2 + SIDE / 3).toArray());
    List<Step> steps = new ArrayList<>();
    int sought = 0;
    while (steps.size() < length) {
      double[] action =
          rules.continuous
              ? random.doubles(rules.axes(), -1, 1).toArray()
              : new double[] {random.nextInt(2 * rules.axes())};
      double[] moved = moved(position, action);
      boolean bumped =
          IntStream.range(0, 2)
              .anyMatch(
                  axis -> moved[axis] < WALL_GAP[axis] || moved[axis] > SIDE - WALL_GAP[axis]);
      double[] next = bumped ? position : moved;
      double[] target = targets.get(sought);
      double distance =
          rules.task == Task.LINE_TARGET
              ? Math.abs(next[0] - lineAt(target))
              : Math.hypot(next[0] - target[0], next[1] - target[1]);
      boolean reached = distance <= (rules.task == Task.LINE_TARGET ? LINE_REACH : REACH);
      steps.add(
          new Step(position, action, rules.shaped ? -distance : bumped ? -1 : reached ? 1 : 0));
      sought = reached ? targets.size() - 1 : sought;
      position = next;
    }
    return new Episode(targets, steps);
  }

  /**
   * Returns the x of the line that stands for a target: short of it, so the car's middle can get
   * there.
   */
  static double lineAt(double[] target) {
    return Math.max(WALL_GAP[0], target[0] - 0.2);
  }

  private double[] onTrack(double[] place) {
    return new double[] {place[0], rules.axes() == 1 ? SIDE / 2 : place[1]};
  }

  private double[] moved(double[] position, double[] action) {
    double[] moved = position.clone();
    for (int i = 0; i < action.length; i++) {
      int axis = rules.continuous ? i : (int) action[0] / 2;
      moved[axis] += STEP * (rules.continuous ? action[i] : (int) action[0] % 2 * 2 - 1);
    }
    return moved;
  }
}
