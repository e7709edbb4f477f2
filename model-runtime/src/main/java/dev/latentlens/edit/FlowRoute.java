package dev.latentlens.edit;

import dev.latentlens.data.Matrix;
import dev.latentlens.model.Flows;
import dev.latentlens.sequence.SequencePlan;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A way through the latent space along flows.
 *
 * @param together whether the legs are gone at once, and not one after another
 */
public record FlowRoute(List<Leg> legs, boolean together) {
  /** Some steps along one flow. They may be a fraction, or negative to go against it. */
  public record Leg(int flow, double steps) {
    private int length() {
      return (int) Math.ceil(Math.abs(steps));
    }

    /** Returns how much of a step is taken after so many. */
    private double share(int done) {
      return Math.copySign(Math.max(0, Math.min(1, Math.abs(steps) - done)), steps);
    }
  }

  /** One step of one or more legs. Each flow's time counts from its own first step. */
  private record Step(List<Leg> legs, int done) {}

  /** Tells whether so many steps are outside what training has seen. */
  public static boolean isBeyond(double steps, SequencePlan plan) {
    return steps < 0 || steps > plan.steps();
  }

  private List<Step> steps() {
    return (together ? Stream.of(legs) : legs.stream().map(List::of))
        .flatMap(
            stage ->
                IntStream.range(0, stage.stream().mapToInt(Leg::length).max().orElse(0))
                    .mapToObj(
                        done ->
                            new Step(
                                stage.stream().filter(leg -> done < leg.length()).toList(), done)))
        .toList();
  }

  /** Returns the start and the code after each step. */
  public List<float[]> from(float[] start, Flows flows) {
    List<float[]> path = new ArrayList<>(List.of(start));
    for (Step step : steps()) {
      Matrix code = new Matrix(1, start.length, path.get(path.size() - 1));
      float[] next = code.row(0);
      for (Leg leg : step.legs) {
        float[] moved = flows.stepped(code, leg.flow, step.done + 1).values();
        for (int d = 0; d < next.length; d++) {
          next[d] += (float) (leg.share(step.done) * (moved[d] - code.values()[d]));
        }
      }
      path.add(next);
    }
    return path;
  }

  /**
   * Counts the steps before the first that goes backwards, or past the end of the trained
   * sequences.
   */
  public int trainedSteps(SequencePlan plan) {
    return (int)
        steps().stream()
            .takeWhile(
                step ->
                    step.done < plan.steps() && step.legs.stream().allMatch(leg -> leg.steps > 0))
            .count();
  }
}
