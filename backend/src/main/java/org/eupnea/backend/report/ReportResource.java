package org.eupnea.backend.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.UUID;
import org.eupnea.backend.study.Studies;
import org.eupnea.backend.tenancy.Access;
import org.eupnea.backend.tenancy.Action;
import org.eupnea.backend.web.Download;
import org.eupnea.backend.web.Problem;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** A study's documents. They are preliminary until signed, and again after any later change. */
@Path("/api/v1")
public class ReportResource {
  private static final String PDF = "application/pdf";

  @Inject Reports reports;
  @Inject Studies studies;

  /** A signed report. */
  public record ReportView(
      UUID id,
      int number,
      String signedBy,
      Instant signedAt,
      String sha256,
      @Nullable String amendmentReason,
      boolean released) {
    public static ReportView of(Report report) {
      return new ReportView(
          report.id,
          report.number,
          report.signedBy,
          report.signedAt,
          report.sha256,
          report.amendmentReason,
          report.released);
    }
  }

  /** Whether the patient's link shows the plain version. */
  public record Release(boolean released) {}

  @GET
  @Path("studies/{studyId}/report.pdf")
  @Produces(PDF)
  @Action("Read a report")
  public Response readReport(@RestPath UUID studyId) {
    return Download.pdf(reports.currentPdf(studies.lock(studyId)), "report-" + studyId + ".pdf");
  }

  @GET
  @Path("studies/{studyId}/patient-report.pdf")
  @Produces(PDF)
  @Action("Read the patient's version of a report")
  public Response readPatientReport(@RestPath UUID studyId) {
    return Download.pdf(
        reports.currentPlainPdf(studies.lock(studyId)), "patient-report-" + studyId + ".pdf");
  }

  @GET
  @Path("studies/{studyId}/letter.pdf")
  @Produces(PDF)
  @Action("Read a referral letter")
  public Response readLetter(@RestPath UUID studyId) {
    return Download.pdf(reports.letter(studies.lock(studyId)), "letter-" + studyId + ".pdf");
  }

  @GET
  @Path("studies/{studyId}/fhir")
  @Produces({"application/fhir+json", MediaType.APPLICATION_JSON})
  @Action("Export a study as FHIR")
  public byte[] exportFhir(@RestPath UUID studyId) {
    return reports.currentFhir(studies.lock(studyId)).getBytes(UTF_8);
  }

  @POST
  @Path("studies/{studyId}/reports")
  @ResponseStatus(201)
  @Action(value = "Sign a report", by = Access.PHYSICIAN)
  public ReportView signReport(@RestPath UUID studyId, Reports.Signature signature) {
    return ReportView.of(reports.sign(studyId, signature));
  }

  @GET
  @Path("reports/{reportId}/report.pdf")
  @Produces(PDF)
  @Action("Read a signed report")
  public Response readSignedReport(@RestPath UUID reportId) {
    return Download.pdf(reports.pdf(signed(reportId)), "report-" + reportId + ".pdf");
  }

  @PUT
  @Path("reports/{reportId}/release")
  @Action(value = "Release a report to the patient, or withdraw it", by = Access.PHYSICIAN)
  public void releaseReport(@RestPath UUID reportId, Release release) {
    signed(reportId).released = release.released();
  }

  private Report signed(UUID reportId) {
    Report report = Problem.found(Report.findById(reportId), "report");
    studies.get(report.studyId);
    return report;
  }
}
