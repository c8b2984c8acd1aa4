package org.eupnea.e2e.hosting;

import static org.awaitility.Awaitility.await;

import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.eupnea.e2e.harness.Api;
import org.eupnea.e2e.harness.Uploader;
import org.eupnea.engine.capture.Chunk;

/** Phones that send a night as the page does: in order, and again until a node acknowledges. */
final class Crowd implements AutoCloseable {
  private static final int MOST_TRIES = 600;
  private static final int BACKLOG_CHUNKS = 20;

  final AtomicInteger acknowledged = new AtomicInteger();
  final AtomicInteger refused = new AtomicInteger();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<String> nodes;
  private final List<CompletableFuture<Void>> nights;
  private volatile boolean morning;

  Crowd(List<Uploader> phones, List<Chunk> night, List<String> nodes) {
    this.nodes = nodes;
    nights =
        phones.stream()
            .map(phone -> CompletableFuture.runAsync(() -> send(phone, night), threads))
            .toList();
  }

  /** Tries each node in turn, as a load balancer would. */
  byte[] insist(Function<String, HttpRequest.Builder> request) {
    for (int tries = 1; ; tries++) {
      try {
        return Api.send(request.apply(nodes.get((acknowledged.get() + tries) % nodes.size())));
      } catch (UncheckedIOException e) {
        refused.incrementAndGet();
        if (tries == MOST_TRIES || threads.isShutdown()) {
          throw e;
        }
        LockSupport.parkNanos(200_000_000);
      }
    }
  }

  void awaitUploads(int more) {
    int goal = acknowledged.get() + more;
    await().atMost(Duration.ofMinutes(2)).until(() -> acknowledged.get() >= goal);
  }

  void awaitRefusals(int more) {
    int goal = refused.get() + more;
    await().atMost(Duration.ofMinutes(2)).until(() -> refused.get() >= goal);
  }

  /** Sends the rest of every night at once. */
  void finish() {
    morning = true;
    nights.forEach(CompletableFuture::join);
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }

  private void send(Uploader phone, List<Chunk> night) {
    for (int from = 0; from < night.size() && !threads.isShutdown(); ) {
      List<Chunk> batch =
          night.subList(from, Math.min(night.size(), from + (morning ? BACKLOG_CHUNKS : 1)));
      insist(url -> phone.upload(url, batch));
      acknowledged.incrementAndGet();
      from += batch.size();
      LockSupport.parkNanos(morning ? 0 : 1_000_000_000);
    }
  }
}
