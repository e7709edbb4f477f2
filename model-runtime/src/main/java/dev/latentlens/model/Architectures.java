package dev.latentlens.model;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.latentlens.files.Json;
import java.io.IOException;
import java.util.Map;

/** The kinds of architecture that a run can name, and their JSON form. */
public final class Architectures {
  private static final Map<String, Class<? extends Architecture>> KINDS =
      Map.of(
          ConvolutionalAutoencoder.KIND,
          ConvolutionalAutoencoder.class,
          DenseAutoencoder.KIND,
          DenseAutoencoder.class,
          InfoGanNetwork.KIND,
          InfoGanNetwork.class,
          ScriptPair.KIND,
          ScriptPair.class,
          FaderNetwork.KIND,
          FaderNetwork.class,
          ResNetAutoencoder.KIND,
          ResNetAutoencoder.class,
          ConvolutionalClassifier.KIND,
          ConvolutionalClassifier.class,
          StateNetwork.KIND,
          StateNetwork.class,
          Embeddings.KIND,
          Embeddings.class);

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
        kind instanceof JsonPrimitive name ? KINDS.get(name.getAsString()) : null;
    if (type == null) {
      throw new IOException("this version of Latent Lens does not know the architecture " + kind);
    }
    return Json.convert(json, type);
  }
}
