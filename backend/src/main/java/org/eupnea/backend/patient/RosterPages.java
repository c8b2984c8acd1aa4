package org.eupnea.backend.patient;

import io.quarkus.qute.TemplateInstance;
import jakarta.inject.Inject;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;
import java.util.UUID;
import org.eupnea.backend.clinic.Mail;
import org.eupnea.backend.clinic.Staff;
import org.eupnea.backend.tenancy.Action;
import org.eupnea.backend.web.Items;
import org.eupnea.backend.web.Page;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The roster's pages. */
@Path("/")
@Produces(Page.HTML)
public class RosterPages {
  @Inject Patients patients;
  @Inject Staff staff;
  @Inject Mail mail;

  record Roster(
      List<Patient> patients,
      @Nullable String next,
      String q,
      boolean archived,
      List<Staff.Member> physicians,
      boolean mailSetUp)
      implements TemplateInstance {}

  record NewPatient(Patient patient) implements TemplateInstance {}

  record ImportPage() implements TemplateInstance {}

  @GET
  @Path("patients")
  @Action("Search the roster")
  public TemplateInstance roster(
      @RestQuery @DefaultValue("") String q,
      @RestQuery boolean archived,
      @RestQuery @Nullable UUID after) {
    Items<Patient> page = patients.search(q, archived, after, 50);
    return new Roster(page.items(), page.next(), q, archived, staff.physicians(), mail.isSetUp());
  }

  @GET
  @Path("patients/new")
  @Action("Open the form for a new patient")
  public TemplateInstance newPatient() {
    return new NewPatient(new Patient());
  }

  @GET
  @Path("patients/import")
  @Action("Open the roster import")
  public TemplateInstance importPage() {
    return new ImportPage();
  }
}
