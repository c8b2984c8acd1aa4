package org.eupnea.backend.blob;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.io.output.DeferredFileOutputStream;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.S3Object;

/** Blobs in an S3 bucket, for several nodes. */
final class S3Store implements BlobStore {
  private static final int IN_MEMORY_BYTES = 4 << 20;

  private final S3Client client;
  private final String bucket;

  /** Region and credentials are explicit, so the SDK never asks a cloud's metadata service. */
  S3Store(URI endpoint, String region, String bucket, String accessKey, String secretKey) {
    this.bucket = bucket;
    // The JDK would keep five connections open, and shake hands anew for each of the others.
    System.getProperties().putIfAbsent("http.maxConnections", String.valueOf(Transfers.AT_ONCE));
    client =
        S3Client.builder()
            .endpointOverride(endpoint)
            .region(Region.of(region))
            .defaultsMode(DefaultsMode.STANDARD)
            .credentialsProvider(
                StaticCredentialsProvider.create(AwsBasicCredentials.create(accessKey, secretKey)))
            .forcePathStyle(true)
            // Not every S3 server knows the newer checksums, and our encryption detects damage.
            .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
            .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
            .httpClientBuilder(UrlConnectionHttpClient.builder())
            .build();
  }

  @Override
  public void put(String key, Content content) throws IOException {
    // S3 wants the length first.
    DeferredFileOutputStream spool =
        DeferredFileOutputStream.builder()
            .setThreshold(IN_MEMORY_BYTES)
            .setPrefix("eupnea-blob")
            .get();
    try {
      try (spool) {
        content.writeTo(spool);
      }
      RequestBody body =
          spool.isInMemory()
              ? RequestBody.fromBytes(spool.getData())
              : RequestBody.fromFile(spool.getPath());
      call(() -> client.putObject(request -> request.bucket(bucket).key(key), body));
    } finally {
      if (!spool.isInMemory()) {
        Files.deleteIfExists(spool.getPath());
      }
    }
  }

  @Override
  public InputStream open(String key) throws IOException {
    return call(() -> client.getObject(request -> request.bucket(bucket).key(key)));
  }

  @Override
  public List<String> list(String prefix) throws IOException {
    return call(
        () ->
            client
                .listObjectsV2Paginator(request -> request.bucket(bucket).prefix(prefix))
                .contents()
                .stream()
                .map(S3Object::key)
                .filter(key -> !key.endsWith("/"))
                .sorted()
                .toList());
  }

  @Override
  public void deleteAll(String prefix) throws IOException {
    // One request for many keys needs a checksum on which S3 servers do not agree.
    Transfers.each(
        list(prefix),
        key -> call(() -> client.deleteObject(request -> request.bucket(bucket).key(key))));
  }

  private static <T> T call(Supplier<T> request) throws IOException {
    try {
      return request.get();
    } catch (NoSuchKeyException e) {
      throw new NoSuchFileException("No such blob");
    } catch (SdkException e) {
      throw new IOException("S3 refused or did not answer", e);
    }
  }
}
