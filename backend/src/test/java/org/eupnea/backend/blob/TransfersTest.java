package org.eupnea.backend.blob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TransfersTest {
  private static final List<String> KEYS = IntStream.range(0, 1000).mapToObj(i -> "k" + i).toList();

  @Test
  void requestsWaitTogetherAndAnswerInOrder() throws IOException {
    CountDownLatch together = new CountDownLatch(Transfers.AT_ONCE);
    List<String> answers =
        Transfers.each(
            KEYS,
            key -> {
              together.countDown();
              try {
                assertThat(together.await(30, TimeUnit.SECONDS)).isTrue();
              } catch (InterruptedException e) {
                throw new IOException(e);
              }
              return key;
            });
    assertThat(answers).isEqualTo(KEYS);
  }

  @Test
  void oneMissingBlobFailsTheWholeWithItsOwnCause() {
    assertThatThrownBy(
            () ->
                Transfers.each(
                    KEYS,
                    key -> {
                      if (key.equals("k700")) {
                        throw new NoSuchFileException(key);
                      }
                      return key;
                    }))
        .isInstanceOf(NoSuchFileException.class);
  }
}
