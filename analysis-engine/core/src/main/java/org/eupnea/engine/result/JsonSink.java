package org.eupnea.engine.result;

/** Receives a JSON document piece by piece, so that the engine never turns a number into text. */
public interface JsonSink {
  void beginObject();

  void endObject();

  void beginArray();

  void endArray();

  void name(String name);

  void value(String value);

  /** Always a finite number. */
  void value(double value);

  void value(int value);

  void value(boolean value);

  void nullValue();
}
