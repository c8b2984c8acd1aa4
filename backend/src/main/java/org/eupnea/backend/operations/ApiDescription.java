package org.eupnea.backend.operations;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;
import org.eupnea.backend.tenancy.Action;
import org.eupnea.backend.web.Show;
import org.eupnea.engine.settings.HypopneaRule;
import org.eupnea.engine.settings.Loudness;
import org.eupnea.engine.settings.Scorer;
import org.jboss.resteasy.reactive.ResponseStatus;

/** Completes the OpenAPI document from each route's {@link Action}, and leaves the pages out. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class ApiDescription implements OASFilter {
  private static final Map<String, String> ENGINE_NAMES =
      Stream.of(
              Stream.of(HypopneaRule.values()).map(rule -> Map.entry(rule.name(), rule.wireName())),
              Stream.of(Scorer.values()).map(scorer -> Map.entry(scorer.name(), scorer.wireName())),
              Stream.of(Loudness.values())
                  .map(loudness -> Map.entry(loudness.name(), loudness.wireName())))
          .flatMap(Function.identity())
          .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

  @Override
  public void filterOpenAPI(OpenAPI api) {
    for (var path : Map.copyOf(api.getPaths().getPathItems()).entrySet()) {
      if (path.getKey().startsWith("/api/v1/")) {
        path.getValue().getOperations().values().forEach(ApiDescription::describe);
      } else {
        api.getPaths().removePathItem(path.getKey());
      }
    }
    Schema problem =
        OASFactory.createSchema()
            .addType(Schema.SchemaType.OBJECT)
            .description("RFC 9457 problem details");
    for (String name : List.of("type", "title", "status", "detail", "field")) {
      problem.addProperty(
          name,
          OASFactory.createSchema()
              .addType(
                  name.equals("status") ? Schema.SchemaType.INTEGER : Schema.SchemaType.STRING));
    }
    api.getComponents()
        .addSchema("Problem", problem)
        .addSecurityScheme(
            "token",
            OASFactory.createSecurityScheme().type(SecurityScheme.Type.HTTP).scheme("bearer"));
    api.addSecurityRequirement(OASFactory.createSecurityRequirement().addScheme("token"));
  }

  @Override
  public Schema filterSchema(Schema schema) {
    if (schema.getEnumeration() != null) {
      schema.setEnumeration(
          schema.getEnumeration().stream()
              .<Object>map(name -> ENGINE_NAMES.getOrDefault(name.toString(), Show.wire(name)))
              .toList());
    }
    return schema;
  }

  /** The generated id is the class's name, an underscore and the method's. */
  private static void describe(Operation operation) {
    String[] names = operation.getOperationId().split("_", -1);
    try {
      Class<?> resource = Class.forName(names[0], false, ApiDescription.class.getClassLoader());
      var method =
          Stream.of(resource.getMethods())
              .filter(each -> each.getName().equals(names[1]))
              .findFirst()
              .orElseThrow();
      Action action = method.getAnnotation(Action.class);
      operation
          .operationId(names[1])
          .summary(action.value())
          .description("For " + action.by().who() + ".")
          .tags(List.of(resource.getPackageName().replaceAll(".*\\.", "")));
      ResponseStatus status = method.getAnnotation(ResponseStatus.class);
      String success =
          status != null
              ? Integer.toString(status.value())
              : method.getReturnType() == void.class ? "204" : "200";
      var generated =
          new TreeMap<>(operation.getResponses().getAPIResponses()).firstEntry().getValue();
      operation.responses(
          OASFactory.createAPIResponses()
              .addAPIResponse(success, generated.description("Done"))
              .addAPIResponse(
                  "default",
                  OASFactory.createAPIResponse()
                      .description("Refused")
                      .content(
                          OASFactory.createContent()
                              .addMediaType(
                                  "application/problem+json",
                                  OASFactory.createMediaType()
                                      .schema(
                                          OASFactory.createSchema()
                                              .ref("#/components/schemas/Problem"))))));
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
