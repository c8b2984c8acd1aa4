package org.eupnea.backend.blob;

import java.io.IOException;
import java.io.OutputStream;

/** Bytes that are written as they are made. */
public interface Content {
  void writeTo(OutputStream out) throws IOException;
}
