package org.eupnea.backend.blob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every store must do. */
abstract class BlobStoreContract {
  private final String prefix = UUID.randomUUID() + "/";

  abstract BlobStore store();

  private byte[] read(String key) throws IOException {
    try (InputStream in = store().open(prefix + key)) {
      return in.readAllBytes();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1000, 9_000_000})
  void givesBackWhatItWasGivenLast(int size) throws IOException {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    store().put(prefix + "a/b", out -> out.write(1));
    store().put(prefix + "a/b", out -> out.write(bytes));
    assertThat(Arrays.equals(read("a/b"), bytes)).isTrue();
  }

  @Test
  void aWriteThatBreaksOffLeavesTheOldBytes() throws IOException {
    store().put(prefix + "a", out -> out.write(1));
    assertThatThrownBy(
            () ->
                store()
                    .put(
                        prefix + "a",
                        out -> {
                          out.write(new byte[100_000]);
                          throw new IOException("broke off");
                        }))
        .hasMessage("broke off");
    assertThat(read("a")).containsExactly(1);
    assertThat(store().list(prefix)).containsExactly(prefix + "a");
  }

  @Test
  void listsInOrderAndDeletesOnlyUnderThePrefix() throws IOException {
    for (String key : List.of("n/2", "n/1", "n/deep/3", "n2/4")) {
      store().put(prefix + key, out -> out.write(1));
    }
    assertThat(store().list(prefix + "n/"))
        .containsExactly(prefix + "n/1", prefix + "n/2", prefix + "n/deep/3");
    store().deleteAll(prefix + "n/");
    store().deleteAll(prefix + "never/");
    assertThat(store().list(prefix)).containsExactly(prefix + "n2/4");
    assertThatThrownBy(() -> read("n/1")).isInstanceOf(NoSuchFileException.class);
  }
}
