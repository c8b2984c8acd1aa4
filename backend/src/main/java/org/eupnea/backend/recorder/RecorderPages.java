package org.eupnea.backend.recorder;

import io.quarkus.qute.TemplateInstance;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;
import org.eupnea.backend.tenancy.Action;
import org.eupnea.backend.web.Page;

/** The inventory's page. A recorder is lent from the patient's. */
@Path("/recorders")
@Produces(Page.HTML)
public class RecorderPages {
  @Inject Recorders recorders;

  record Inventory(List<Recorders.Holding> recorders) implements TemplateInstance {}

  @GET
  @Action("List the recorders")
  public TemplateInstance inventory() {
    return new Inventory(recorders.inventory());
  }
}
