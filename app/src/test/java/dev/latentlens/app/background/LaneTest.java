package dev.latentlens.app.background;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.task.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class LaneTest {
  private final BlockingQueue<Runnable> ui = new LinkedBlockingQueue<>();
  private final List<Object> heard = new ArrayList<>();
  private final Background background =
      new Background(ui::add, failure -> heard.add(failure.getMessage()));
  private final Lane lane = background.lane("test");
  private final CompletableFuture<Boolean> begun = new CompletableFuture<>();
  private final CompletableFuture<Boolean> gate = new CompletableFuture<>();

  private String slow(Lane.Job job) {
    job.unlessDelivered(() -> ui.add(() -> heard.add("disposed")));
    begun.complete(true);
    gate.join();
    return "slow";
  }

  private void finish() throws InterruptedException {
    gate.complete(true);
    while (!background.isIdle() || !ui.isEmpty()) {
      Optional.ofNullable(ui.poll(5, TimeUnit.MILLISECONDS)).ifPresent(Runnable::run);
    }
  }

  @Test
  void theLatestRequestWinsAndAStaleResultIsDisposedOf() throws InterruptedException {
    lane.submit(this::slow, heard::add);
    begun.join();
    lane.submit(job -> "skipped", heard::add);
    lane.submit(job -> "latest", heard::add);
    finish();
    assertThat(heard).containsExactlyInAnyOrder("latest", "disposed");
  }

  @Test
  void followingDeliversRunningWorkButSkipsWaitingWork() throws InterruptedException {
    lane.follow(this::slow, heard::add);
    begun.join();
    lane.follow(job -> "skipped", heard::add);
    lane.follow(job -> "latest", heard::add);
    finish();
    assertThat(heard).containsExactly("slow", "latest");
  }

  @Test
  void aFailureIsHeard() throws InterruptedException {
    lane.submit(
        job -> {
          throw new BadInputException("bad");
        },
        heard::add);
    finish();
    assertThat(heard).containsExactly("bad");
  }
}
