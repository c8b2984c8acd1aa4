package org.eupnea.backend.blob;

import com.google.crypto.tink.StreamingAead;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import org.apache.commons.io.input.ProxyInputStream;

/**
 * Decrypts a blob. The cipher reports damage and a failing store alike, and this tells them apart.
 */
final class Unsealing extends ProxyInputStream {
  private final Stored stored;

  private Unsealing(InputStream plain, Stored stored) {
    super(plain);
    this.stored = stored;
  }

  static InputStream of(InputStream blob, StreamingAead cipher, byte[] path)
      throws IOException, GeneralSecurityException {
    Stored stored = new Stored(blob);
    return new Unsealing(
        cipher.newDecryptingStream(new BufferedInputStream(stored, 1 << 14), path), stored);
  }

  @Override
  protected void handleIOException(IOException failure) throws IOException {
    if (stored.failed) {
      throw failure;
    }
    throw new DamagedBlobException();
  }

  private static final class Stored extends ProxyInputStream {
    private boolean failed;

    Stored(InputStream blob) {
      super(blob);
    }

    @Override
    protected void handleIOException(IOException failure) throws IOException {
      failed = true;
      throw failure;
    }
  }
}
