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
import org.eupnea.backend.web.Check;
import org.eupnea.backend.web.Items;
import org.eupnea.backend.web.Page;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
/** The worklist, as the home page and in the API. */
@Path("/")
public class WorklistResource {
  @Inject Worklist worklist;
  @Inject Staff staff;

  /** {@code queues} counts every queue, whichever one {@code items} is from. */
  public record Work(List<Worklist.WorkItem> items, @Nullable String next, List<Worklist.QueueSize> queues) {}

  record Home(Work work, String queue, @Nullable UUID physicianId, List<Staff.Member> physicians) implements TemplateInstance {}

  @GET @Path("api/v1/worklist") @Action("Read the worklist")
  public Work readWorklist(@RestQuery @Nullable String queue, @RestQuery @Nullable UUID physicianId, @RestQuery int after) {
    Items<Worklist.WorkItem> page = worklist.page(Check.optionalChoice("queue", queue, Queue.class), physicianId, after);
    return new Work(page.items(), page.next(), worklist.sizes(physicianId));
  }

  @GET @Produces(Page.HTML) @Action("Read the worklist")
  public TemplateInstance home(@RestQuery @DefaultValue("") String queue, @RestQuery @Nullable UUID physicianId, @RestQuery int after) {
    return new Home(readWorklist(queue, physicianId, after), queue, physicianId, staff.physicians());
  }
}
