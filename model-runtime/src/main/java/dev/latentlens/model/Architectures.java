package dev.latentlens.model;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.latentlens.files.Json;
import java.io.IOException;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** The kinds of architecture that a run can name, and their JSON form. */
public final class Architectures {
  private static final Map<String, Class<? extends Architecture>> KINDS =
      Map.ofEntries(
          Map.entry(ConvolutionalAutoencoder.KIND, ConvolutionalAutoencoder.class),
          Map.entry(DenseAutoencoder.KIND, DenseAutoencoder.class),
          Map.entry(InfoGanNetwork.KIND, InfoGanNetwork.class),
          Map.entry(ScriptPair.KIND, ScriptPair.class),
          Map.entry(FaderNetwork.KIND, FaderNetwork.class),
          Map.entry(ResNetAutoencoder.KIND, ResNetAutoencoder.class),
          Map.entry(ConvolutionalClassifier.KIND, ConvolutionalClassifier.class),
          Map.entry(StateNetwork.KIND, StateNetwork.class),
          Map.entry(Embeddings.KIND, Embeddings.class),
          Map.entry(ContrastiveNetwork.KIND, ContrastiveNetwork.class),
          Map.entry(UnmixingNetwork.KIND, UnmixingNetwork.class),
          Map.entry(FlowNetwork.KIND, FlowNetwork.class));

  private static final Map<String, Class<? extends Architecture>> REGISTERED =
      ServiceLoader.load(Architecture.Kind.class).stream()
          .map(ServiceLoader.Provider::get)
          .collect(Collectors.toMap(Architecture.Kind::name, Architecture.Kind::type));

  private Architectures() {}

  public static JsonObject write(Architecture architecture) {
    JsonObject json = new JsonObject();
    json.addProperty("kind", architecture.kind());
    json.asMap().putAll(Json.tree(architecture).getAsJsonObject().asMap());
    return json;
  }

  public static Architecture read(JsonObject json) throws IOException {
    JsonElement kind = json.get("kind");
    Class<? extends Architecture> type =
        kind instanceof JsonPrimitive name
            ? KINDS.getOrDefault(name.getAsString(), REGISTERED.get(name.getAsString()))
            : null;
    if (type == null) {
      throw new IOException("this version of Latent Lens does not know the architecture " + kind);
    }
    return Json.convert(json, type);
  }
}
