package dev.latentlens.app.cli;

import picocli.CommandLine.Option;

/**
 * The flag that asks a pretrained encoder's run for its decodings, and not for edited photographs.
 */
final class PlainFlag {
  @Option(
      names = "--plain",
      description =
          "For a pretrained encoder: show the decoding itself, and not the edited photograph.")
  private boolean plain;

  boolean isSharp() {
    return !plain;
  }
}
