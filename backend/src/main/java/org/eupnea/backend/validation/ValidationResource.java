package org.eupnea.backend.validation;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import org.eupnea.backend.tenancy.Access;
import org.eupnea.backend.tenancy.Action;
import org.eupnea.backend.web.Download;

/** The clinic's paired nights. */
@Path("/api/v1")
public class ValidationResource {
  @Inject PairExport export;

  @GET
  @Path("validation")
  @Action("Read the agreement of phones with recorders")
  public Validation validation() {
    return Validation.ofClinic();
  }

  @GET
  @Path("validation/pairs.zip")
  @Produces("application/zip")
  @Action(value = "Export the paired nights", by = Access.ADMIN_OR_PHYSICIAN, transaction = false)
  public Response exportPairs() {
    return Download.saved((StreamingOutput) export::write, "application/zip", "pairs.zip");
  }
}
