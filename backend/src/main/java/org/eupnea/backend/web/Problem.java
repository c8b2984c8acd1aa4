package org.eupnea.backend.web;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;

/** A refusal. Its message is for the user, and goes out as RFC 9457 problem details. */
public final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;
  private final @Nullable String field;

  private Problem(int status, @Nullable String field, String detail) {
    super(detail, null, false, false);
    this.status = status;
    this.field = field;
  }

  public static Problem of(int status, String detail) {
    return new Problem(status, null, detail);
  }

  public static Problem invalid(String field, String detail) {
    return new Problem(400, field, detail);
  }

  public static Problem conflict(String detail) {
    return of(409, detail);
  }

  /** A conflict that the given field causes, or can settle. */
  public static Problem conflict(String field, String detail) {
    return new Problem(409, field, detail);
  }

  /** The value, or a 404. Another clinic's record is as absent as one that never was. */
  public static <T> T found(@Nullable T value, String what) {
    if (value == null) {
      throw of(404, "There is no such " + what + ".");
    }
    return value;
  }

  public int status() {
    return status;
  }

  public String detail() {
    return requireNonNull(getMessage());
  }

  Details details() {
    Response.Status known = Response.Status.fromStatusCode(status);
    return new Details(
        "about:blank",
        known == null ? "Refused" : known.getReasonPhrase(),
        status,
        detail(),
        field);
  }

  /** The body of every error. {@code field} names the input at fault, if one is. */
  public record Details(
      String type,
      String title,
      int status,
      String detail,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String field) {}
}
