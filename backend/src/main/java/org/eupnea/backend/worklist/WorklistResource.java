package org.eupnea.backend.worklist;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eupnea.backend.tenancy.Action;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The worklist. */
@Path("/api/v1/worklist")
public class WorklistResource {
  @Inject Worklist worklist;

  @GET
  @Action("Read the worklist")
  public Worklist.Work readWorklist(
      @RestQuery @Nullable String queue,
      @RestQuery @Nullable UUID physicianId,
      @RestQuery int after) {
    return worklist.read(queue, physicianId, after);
  }
}
