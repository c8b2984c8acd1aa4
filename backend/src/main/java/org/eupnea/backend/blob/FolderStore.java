package org.eupnea.backend.blob;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.output.CloseShieldOutputStream;

/** Blobs as files, for one node. */
final class FolderStore implements BlobStore {
  private static final String UNFINISHED = ".unfinished";

  private final Path root;

  FolderStore(Path root) {
    this.root = root.toAbsolutePath();
  }

  @Override
  public void put(String key, Content content) throws IOException {
    Path file = root.resolve(key);
    Path folder = requireNonNull(file.getParent());
    createDurably(folder);
    Path draft = folder.resolve(UUID.randomUUID() + UNFINISHED);
    try {
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        content.writeTo(CloseShieldOutputStream.wrap(out));
        out.flush();
        channel.force(true);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      sync(folder);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  @Override
  public InputStream open(String key) throws IOException {
    return Files.newInputStream(root.resolve(key));
  }

  @Override
  public List<String> list(String prefix) throws IOException {
    if (!Files.isDirectory(root.resolve(prefix))) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(root.resolve(prefix))) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> root.relativize(file).toString())
          .filter(key -> !key.endsWith(UNFINISHED))
          .sorted()
          .toList();
    }
  }

  @Override
  public void deleteAll(String prefix) throws IOException {
    if (Files.isDirectory(root.resolve(prefix))) {
      PathUtils.deleteDirectory(root.resolve(prefix));
    }
  }

  private static void createDurably(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Path parent = requireNonNull(folder.getParent());
      createDurably(parent);
      Files.createDirectories(folder);
      sync(parent);
    }
  }

  private static void sync(Path folder) throws IOException {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    }
  }
}
