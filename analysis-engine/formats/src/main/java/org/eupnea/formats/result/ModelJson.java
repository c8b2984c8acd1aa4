package org.eupnea.formats.result;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eupnea.engine.settings.Model;

/** Learned weights as JSON text, and back. */
public final class ModelJson {
  private static final int SCHEMA = 1;
  private static final JsonMapper MAPPER = new JsonMapper();

  private ModelJson() {}

  public static String write(Model model) {
    ObjectNode root = MAPPER.createObjectNode().put("schema", SCHEMA).put("name", model.name());
    root.set("parts", MAPPER.valueToTree(model.parts()));
    return root.toPrettyString() + "\n";
  }

  /**
   * Reads a file that {@code eupnea train} wrote.
   *
   * @throws IllegalArgumentException with a message for users, if the text is no model
   */
  public static Model read(String json) {
    JsonNode root;
    try {
      root = MAPPER.readTree(json);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("This is not a model: it is not JSON.", e);
    }
    if (root.path("schema").asInt() != SCHEMA
        || !root.path("parts").isObject()
        || !root.path("name").isTextual()) {
      throw new IllegalArgumentException("This is not a model that eupnea train wrote.");
    }
    Map<String, List<Double>> parts = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> part : root.path("parts").properties()) {
      List<Double> weights = new ArrayList<>();
      part.getValue()
          .forEach(weight -> weights.add(weight.isNumber() ? weight.asDouble() : Double.NaN));
      parts.put(part.getKey(), weights);
    }
    return new Model(root.path("name").asText(), parts);
  }
}
