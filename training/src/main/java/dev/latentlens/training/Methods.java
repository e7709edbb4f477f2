package dev.latentlens.training;

import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import dev.latentlens.training.autoencoder.BetaVae;
import dev.latentlens.training.autoencoder.PlainAutoencoder;
import dev.latentlens.training.autoencoder.ShortcutVae;
import dev.latentlens.training.autoencoder.Vae;
import dev.latentlens.training.classifier.Cnn;
import dev.latentlens.training.fader.Fader;
import dev.latentlens.training.method.Method;
import java.util.List;

/** Every method, in the order that the wizard shows them. */
public final class Methods {
  public static final List<Method> ALL =
      List.of(
          new PlainAutoencoder(),
          new Vae(),
          new BetaVae(),
          new Fader(),
          new ShortcutVae(),
          new Cnn());

  private Methods() {}

  public static Method named(String name) {
    return ALL.stream()
        .filter(method -> method.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no method \""
                        + name
                        + "\""
                        + Spelling.hint(name, ALL.stream().map(Method::name).toList())));
  }
}
