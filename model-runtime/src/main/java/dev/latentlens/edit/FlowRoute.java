package dev.latentlens.edit;

import java.util.ArrayList;
import java.util.Arrays;
import dev.latentlens.data.Matrix;
import java.util.stream.IntStream;
import java.util.List;
import dev.latentlens.sequence.SequencePlan;
import dev.latentlens.model.Flows;

/**
 * A way through the latent space along flows.
 *
 * @param amounts the steps along each flow, which may be fractions, or negative to go against it
 * @param together whether the flows act at once, and not one after another in their order
 */
public record FlowRoute(double[] amounts, boolean together) {
  /** Goes along one flow alone. */
  public static FlowRoute along(int flow, int flows, double steps) {
    double[] amounts = new double[flows];
    amounts[flow] = steps;
    return new FlowRoute(amounts, false);
  }

  /** Returns the start and the code after each step. Each flow's time counts from its own first step. */
  public List<float[]> from(float[] start, Flows flows) {
    List<float[]> path = new ArrayList<>(List.of(start));
    List<int[]> legs =
        together
            ? List.of(IntStream.range(0, amounts.length).toArray())
            : IntStream.range(0, amounts.length).mapToObj(flow -> new int[] {flow}).toList();
    for (int[] leg : legs) {
      double longest = Arrays.stream(leg).mapToDouble(flow -> Math.abs(amounts[flow])).max().orElse(0);
      for (int done = 0; done < longest; done++) {
        Matrix code = new Matrix(1, start.length, path.get(path.size() - 1));
        float[] next = code.row(0);
        for (int flow : leg) {
          double share = Math.copySign(Math.max(0, Math.min(1, Math.abs(amounts[flow]) - done)), amounts[flow]);
          float[] velocity = share == 0 ? new float[start.length] : flows.velocities(code, flow, done + 1.0).values();
          for (int d = 0; d < next.length; d++) {
            next[d] += (float) (share * velocity[d]);
          }
        }
        path.add(next);
      }
    }
    return path;
  }

  /** Tells whether one flow's amount is outside what training has seen. */
  public boolean isBeyond(int flow, SequencePlan plan) {
    return amounts[flow] < 0 || amounts[flow] > plan.steps();
  }
}
