package org.eupnea.formats.result;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.eupnea.engine.result.JsonSink;

/** Passes a document to Jackson's streaming generator. */
final class GeneratorSink implements JsonSink {
  private interface Step {
    void run() throws IOException;
  }

  private final JsonGenerator generator;

  GeneratorSink(JsonGenerator generator) {
    this.generator = generator;
  }

  @Override
  public void beginObject() {
    write(generator::writeStartObject);
  }

  @Override
  public void endObject() {
    write(generator::writeEndObject);
  }

  @Override
  public void beginArray() {
    write(generator::writeStartArray);
  }

  @Override
  public void endArray() {
    write(generator::writeEndArray);
  }

  @Override
  public void name(String name) {
    write(() -> generator.writeFieldName(name));
  }

  @Override
  public void value(String value) {
    write(() -> generator.writeString(value));
  }

  /** A whole number is written without a fraction, as JavaScript writes it. */
  @Override
  public void value(double value) {
    if (value == (int) value) {
      value((int) value);
    } else {
      write(() -> generator.writeNumber(value));
    }
  }

  @Override
  public void value(int value) {
    write(() -> generator.writeNumber(value));
  }

  @Override
  public void value(boolean value) {
    write(() -> generator.writeBoolean(value));
  }

  @Override
  public void nullValue() {
    write(generator::writeNull);
  }

  private static void write(Step step) {
    try {
      step.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
