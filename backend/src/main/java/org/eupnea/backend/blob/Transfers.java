package org.eupnea.backend.blob;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Makes many small requests at once. A night is a thousand blobs, and each waits on the store. */
final class Transfers {
  /** For the whole node. */
  static final int AT_ONCE = 64;

  private static final ExecutorService THREADS =
      Executors.newFixedThreadPool(
          AT_ONCE,
          work -> {
            Thread thread = new Thread(work, "blob-transfer");
            thread.setDaemon(true);
            return thread;
          });

  /** Runs on another thread, so no clinic is bound and no transaction is open. */
  interface Request<T> {
    T make(String key) throws IOException;
  }

  private Transfers() {}

  /** The answers in the order of their keys. The first failure cancels what has not begun. */
  static <T> List<T> each(List<String> keys, Request<T> request) throws IOException {
    List<Future<T>> pending =
        keys.stream().map(key -> THREADS.submit(() -> request.make(key))).toList();
    try {
      List<T> answers = new ArrayList<>();
      for (Future<T> answer : pending) {
        answers.add(answer.get());
      }
      return answers;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      if (e.getCause() instanceof DamagedBlobException damage) {
        throw damage;
      }
      throw new IllegalStateException("A transfer failed", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } finally {
      pending.forEach(answer -> answer.cancel(false));
    }
  }
}
