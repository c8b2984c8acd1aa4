package org.eupnea.formats.audio;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/** Writes 16-bit mono WAV block by block. Closing fills in the lengths. */
public final class WavWriter implements Closeable {
  private static final int HEADER_BYTES = 44;

  private final RandomAccessFile out;
  private final int sampleRateHz;

  public WavWriter(Path file, int sampleRateHz) throws IOException {
    this.sampleRateHz = sampleRateHz;
    out = new RandomAccessFile(file.toFile(), "rw");
    out.setLength(0);
    writeHeader(0);
  }

  /** Throws unchecked, so that it can be a simulator's sink. */
  public void write(short[] samples, int offset, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asShortBuffer().put(samples, offset, length);
    try {
      out.write(bytes.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      out.seek(0);
      writeHeader(out.length() - HEADER_BYTES);
    }
  }

  private void writeHeader(long dataBytes) throws IOException {
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    header.put("RIFF".getBytes(US_ASCII)).putInt(size(dataBytes + HEADER_BYTES - 8));
    header.put("WAVEfmt ".getBytes(US_ASCII)).putInt(16).putShort((short) 1).putShort((short) 1);
    header.putInt(sampleRateHz).putInt(2 * sampleRateHz).putShort((short) 2).putShort((short) 16);
    header.put("data".getBytes(US_ASCII)).putInt(size(dataBytes));
    out.write(header.array());
  }

  /** Past 4 GB the size is all ones, which readers take as "to the end of the file". */
  private static int size(long bytes) {
    return (int) Math.min(bytes, 0xFFFF_FFFFL);
  }
}
