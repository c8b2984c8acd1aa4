package org.eupnea.backend.blob;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class FolderStoreTest extends BlobStoreContract {
  @TempDir Path folder;

  @Override
  BlobStore store() {
    return new FolderStore(folder);
  }
}
