package org.eupnea.backend.blob;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Keeps bytes under keys such as {@code a/b/c}. A prefix ends with a slash. */
interface BlobStore {
  /** Durable once it returns. A reader sees the old bytes or the new, never a part. */
  void put(String key, Content content) throws IOException;

  /** Throws {@link NoSuchFileException} if there is no such blob. */
  InputStream open(String key) throws IOException;

  /** In order. */
  List<String> list(String prefix) throws IOException;

  void deleteAll(String prefix) throws IOException;
}
