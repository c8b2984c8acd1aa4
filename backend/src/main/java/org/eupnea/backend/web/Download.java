package org.eupnea.backend.web;

import jakarta.ws.rs.core.Response;

/** Responses that are files. Their names are ours, and never hold a patient's. */
public final class Download {
  private Download() {}

  public static Response saved(Object body, String mediaType, String fileName) {
    return of(body, mediaType, "attachment", fileName);
  }

  public static Response pdf(byte[] body, String fileName) {
    return of(body, "application/pdf", "inline", fileName);
  }

  public static Response csv(Csv table, String fileName) {
    return saved(table.bytes(), "text/csv;charset=UTF-8", fileName);
  }

  private static Response of(Object body, String mediaType, String disposition, String fileName) {
    return Response.ok(body, mediaType)
        .header("Content-Disposition", disposition + "; filename=\"" + fileName + "\"")
        .build();
  }
}
