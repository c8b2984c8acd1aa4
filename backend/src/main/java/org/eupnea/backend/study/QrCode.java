package org.eupnea.backend.study;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;

/** Draws a QR code. */
final class QrCode {
  private QrCode() {}

  static String svg(String text) {
    BitMatrix modules;
    try {
      modules = new QRCodeWriter().encode(text, BarcodeFormat.QR_CODE, 0, 0);
    } catch (WriterException e) {
      throw new IllegalStateException("The link is too long for a QR code", e);
    }
    StringBuilder path = new StringBuilder();
    int size = modules.getWidth();
    for (int y = 0; y < size; y++) {
      for (int x = 0; x < size; x++) {
        int from = x;
        while (x < size && modules.get(x, y)) {
          x++;
        }
        if (x > from) {
          path.append('M').append(from).append(' ').append(y).append(".5h").append(x - from);
        }
      }
    }
    return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' shape-rendering='crispEdges'><rect width='100%%' height='100%%' fill='#fff'/><path stroke='#000' d='%s'/></svg>"
        .formatted(size, size, path);
  }
}
