package org.eupnea.formats.result;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Function;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.settings.HypopneaRule;
import org.eupnea.engine.settings.Loudness;
import org.eupnea.engine.settings.Scorer;

/** Reshapes the few fields whose JSON differs from the records, and lets Jackson bind the rest. */
final class ResultReader {
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private ResultReader() {}

  static Result read(String json) {
    try {
      if (!(MAPPER.readTree(json) instanceof ObjectNode root)
          || root.path("schema").asInt() != Result.SCHEMA) {
        throw new IllegalArgumentException("The text is not a result of schema " + Result.SCHEMA);
      }
      joinNotices(root, "invalidReasons", "invalidReasonCodes");
      joinNotices(root, "warnings", "warningCodes");
      joinNotices(root, "doubts", "doubtCodes");
      root.withArrayProperty("estimates");
      ArrayNode stages = MAPPER.createArrayNode();
      root.path("hypnogram").forEach(epoch -> stages.add(epoch.path("stage")));
      root.set("hypnogram", stages);
      ObjectNode method = root.withObjectProperty("method");
      nameConstant(method, "scorer", Scorer.values(), Scorer::wireName);
      nameConstant(method, "hypopneaRule", HypopneaRule.values(), HypopneaRule::wireName);
      nameConstant(method, "loudness", Loudness.values(), Loudness::wireName);
      return MAPPER.treeToValue(root, Result.class);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("The text is not a result", e);
    }
  }

  private static void joinNotices(ObjectNode root, String textsField, String codesField) {
    JsonNode texts = root.path(textsField);
    ArrayNode notices = root.putArray(textsField);
    for (int i = 0; i < texts.size(); i++) {
      notices
          .addObject()
          .put("code", root.path(codesField).path(i).asText())
          .put("text", texts.path(i).asText());
    }
  }

  private static <E extends Enum<E>> void nameConstant(
      ObjectNode node, String field, E[] constants, Function<E, String> wireName) {
    for (E constant : constants) {
      if (wireName.apply(constant).equals(node.path(field).asText())) {
        node.put(field, constant.name());
      }
    }
  }
}
