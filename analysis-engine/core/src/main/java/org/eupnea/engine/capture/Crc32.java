package org.eupnea.engine.capture;

/** The CRC-32 of ZIP. The JDK's class would bring a whole zlib into the browser's download. */
final class Crc32 {
  private static final int[] TABLE = table();

  private Crc32() {}

  static int of(byte[] bytes, int length) {
    int crc = -1;
    for (int i = 0; i < length; i++) {
      crc = TABLE[(crc ^ bytes[i]) & 0xFF] ^ (crc >>> 8);
    }
    return ~crc;
  }

  private static int[] table() {
    int[] table = new int[256];
    for (int i = 0; i < table.length; i++) {
      int crc = i;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc >>> 1) ^ (-(crc & 1) & 0xEDB88320);
      }
      table[i] = crc;
    }
    return table;
  }
}
