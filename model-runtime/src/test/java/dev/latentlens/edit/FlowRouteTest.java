package dev.latentlens.edit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.data.Matrix;
import dev.latentlens.model.Flows;
import dev.latentlens.sequence.SequencePlan;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowRouteTest {
  /** Flow 0 adds the time to the first number, and flow 1 adds the first number to the second. */
  private static final Flows FLOWS =
      new Flows() {
        @Override
        public SequencePlan plan() {
          return new SequencePlan(false, List.of("scale", "hue"), 2, false);
        }

        @Override
        public boolean isInferred() {
          return false;
        }

        @Override
        public Matrix stepped(Matrix codes, int flow, int time) {
          float[] code = codes.row(0);
          code[flow] += flow == 0 ? time : code[0];
          return new Matrix(1, 2, code);
        }
      };

  @ParameterizedTest
  @CsvSource({
    "2,2,false,3,6,4",
    "2,2,true,3,1,2",
    "1.5,0,false,2,0,2",
    "3,1,false,6,6,2",
    "1,-1,false,1,-1,1",
    "-1,1,true,-1,0,0"
  })
  void legsAreChainedOrAddedAndTheTrainedPartIsCounted(
      double first, double second, boolean together, float x, float y, int trained) {
    FlowRoute route =
        new FlowRoute(List.of(new FlowRoute.Leg(0, first), new FlowRoute.Leg(1, second)), together);

    assertThat(route.from(new float[2], FLOWS)).last().isEqualTo(new float[] {x, y});
    assertThat(route.trainedSteps(FLOWS.plan())).isEqualTo(trained);
  }
}
