package org.eupnea.formats.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.result.ResultWriter;

/** A result as JSON text, and back. */
public final class ResultJson {
  private static final JsonFactory FACTORY = new JsonFactory();

  private ResultJson() {}

  /** On one line. */
  public static String write(Result result) {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = FACTORY.createGenerator(text)) {
      ResultWriter.write(result, new GeneratorSink(generator));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /**
   * Reads what {@link #write} wrote. Fields that it does not know are ignored.
   *
   * @throws IllegalArgumentException if the text is no result
   */
  public static Result read(String json) {
    return ResultReader.read(json);
  }
}
