package dev.latentlens.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class DevicesTest {
  @Test
  void cudaIsUsedWhenItIsThereAndOtherwiseTheReasonIsGiven() {
    Devices.Cuda ready = new Devices.Cuda(true, () -> 1);
    assertThat(Devices.choose("", ready).isGpu()).isTrue();
    assertThat(Devices.choose("CPU", ready).isGpu()).isFalse();
    assertThat(Devices.choose("auto", new Devices.Cuda(false, () -> 1)).isGpu()).isFalse();
    assertThatThrownBy(() -> Devices.choose("cuda", new Devices.Cuda(false, () -> 1)))
        .hasMessageContaining("libraries are not installed");
    assertThatThrownBy(() -> Devices.choose("cuda", new Devices.Cuda(true, () -> 0)))
        .hasMessageContaining("finds no GPU");
    assertThatThrownBy(() -> Devices.choose("tpu", ready))
        .hasMessageContaining("must be auto, cpu or cuda");
  }
}
