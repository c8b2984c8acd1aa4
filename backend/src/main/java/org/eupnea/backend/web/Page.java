package org.eupnea.backend.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.qute.TemplateExtension;
import java.net.URLEncoder;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the clinic's pages share. They only read: their forms call the API, through forms.js. */
@TemplateExtension(namespace = "page")
public final class Page {
  public static final String HTML = "text/html;charset=UTF-8";

  private Page() {}

  /** Text as the value of a query's parameter. */
  public static String query(@Nullable Object value) {
    return URLEncoder.encode(text(value), UTF_8);
  }

  /** A value as a form's field holds it. */
  public static String text(@Nullable Object value) {
    return value instanceof Double number
        ? Show.brief(number)
        : value instanceof Enum<?> ? Show.wire(value) : Objects.toString(value, "");
  }

  /** Whether the collection holds the constant that is spelt so. */
  public static boolean has(Collection<?> constants, String wireName) {
    return constants.stream().anyMatch(constant -> Show.wire(constant).equals(wireName));
  }
}
