package dev.latentlens.training;

import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import dev.latentlens.training.autoencoder.AdaAe;
import dev.latentlens.training.autoencoder.AdaGvae;
import dev.latentlens.training.autoencoder.AdaMlVae;
import dev.latentlens.training.autoencoder.AdaTae;
import dev.latentlens.training.autoencoder.AdaTaeD;
import dev.latentlens.training.autoencoder.AdaTvae;
import dev.latentlens.training.autoencoder.AdaTvaeD;
import dev.latentlens.training.autoencoder.AnnealedVae;
import dev.latentlens.training.autoencoder.BetaTcVae;
import dev.latentlens.training.autoencoder.BetaVae;
import dev.latentlens.training.autoencoder.DfcVae;
import dev.latentlens.training.autoencoder.DipVae;
import dev.latentlens.training.autoencoder.FactorVae;
import dev.latentlens.training.autoencoder.GroupVae;
import dev.latentlens.training.autoencoder.InfoVae;
import dev.latentlens.training.autoencoder.MlVae;
import dev.latentlens.training.autoencoder.PlainAutoencoder;
import dev.latentlens.training.autoencoder.ShortcutVae;
import dev.latentlens.training.autoencoder.Tae;
import dev.latentlens.training.autoencoder.Tvae;
import dev.latentlens.training.autoencoder.Vae;
import dev.latentlens.training.classifier.Cnn;
import dev.latentlens.training.contrastive.Contrastive;
import dev.latentlens.training.fader.Fader;
import dev.latentlens.training.families.pretrained.Pretrained;
import dev.latentlens.training.flow.LatentFlow;
import dev.latentlens.training.gan.InfoGan;
import dev.latentlens.training.gan.InfoGanCr;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.srl.IncrementalPca;
import dev.latentlens.training.srl.Srl;
import dev.latentlens.training.srl.Supervised;
import dev.latentlens.training.unmixing.FclsBaseline;
import dev.latentlens.training.unmixing.IdNet;
import java.util.List;

/** Every method, in the order that the commands list them. A new one goes last. */
public final class Methods {
  public static final List<Method> ALL =
      List.of(
          new PlainAutoencoder(),
          new Vae(),
          new BetaVae(),
          new BetaTcVae(),
          new FactorVae(),
          new DipVae(),
          new InfoVae(),
          new AnnealedVae(),
          new DfcVae(),
          new AdaGvae(),
          new AdaMlVae(),
          new AdaAe(),
          new GroupVae(),
          new MlVae(),
          new Tvae(),
          new Tae(),
          new AdaTvae(),
          new AdaTae(),
          new AdaTvaeD(),
          new AdaTaeD(),
          new InfoGan(),
          new InfoGanCr(),
          new Fader(),
          new ShortcutVae(),
          new Cnn(),
          new LatentFlow(),
          new Contrastive(),
          new Srl(),
          new Supervised(),
          new IncrementalPca(),
          new IdNet(),
          new FclsBaseline(),
          new Pretrained());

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
