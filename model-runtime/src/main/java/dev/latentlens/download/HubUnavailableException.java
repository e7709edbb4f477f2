package dev.latentlens.download;

import dev.latentlens.task.BadInputException;

/** A model is not on this machine, and the hub cannot be reached. */
public final class HubUnavailableException extends BadInputException {
  private static final long serialVersionUID = 1L;

  public HubUnavailableException(String message) {
    super(message);
  }
}
