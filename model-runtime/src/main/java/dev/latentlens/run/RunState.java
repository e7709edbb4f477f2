package dev.latentlens.run;

import com.google.gson.annotations.SerializedName;

/** Where a run stands. */
public enum RunState {
  @SerializedName("queued")
  QUEUED,
  @SerializedName("running")
  RUNNING,
  @SerializedName("paused")
  PAUSED,
  @SerializedName("stopped")
  STOPPED,
  @SerializedName("finished")
  FINISHED,
  @SerializedName("failed")
  FAILED,
  /** The run says that it is running or paused, but its worker is gone. */
  @SerializedName("interrupted")
  INTERRUPTED;

  /** Tells whether a worker holds the run. */
  public boolean isLive() {
    return this == RUNNING || this == PAUSED;
  }
}
