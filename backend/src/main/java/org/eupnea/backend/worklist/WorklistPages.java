package org.eupnea.backend.worklist;

import io.quarkus.qute.TemplateInstance;
import jakarta.inject.Inject;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;
import java.util.UUID;
import org.eupnea.backend.clinic.Staff;
import org.eupnea.backend.tenancy.Action;
import org.eupnea.backend.web.Page;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The home page. */
@Path("/")
@Produces(Page.HTML)
public class WorklistPages {
  @Inject Worklist worklist;
  @Inject Staff staff;

  record Home(
      Worklist.Work work, String queue, @Nullable UUID physicianId, List<Staff.Member> physicians)
      implements TemplateInstance {}

  @GET
  @Action("Read the worklist")
  public TemplateInstance home(
      @RestQuery @DefaultValue("") String queue,
      @RestQuery @Nullable UUID physicianId,
      @RestQuery int after) {
    return new Home(
        worklist.read(queue, physicianId, after), queue, physicianId, staff.physicians());
  }
}
