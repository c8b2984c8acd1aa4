package org.eupnea.backend.referral;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import org.eupnea.backend.tenancy.Access;
import org.eupnea.backend.tenancy.Action;
import org.eupnea.backend.web.Check;
import org.eupnea.engine.referral.Policy;
import org.jspecify.annotations.Nullable;

/** The referral policy. */
@Path("/api/v1")
public class ReferralResource {
  @Inject Policies policies;

  /** A policy as someone typed it. Every threshold is required. */
  public record Thresholds(
      @Nullable Double treatmentPerHour,
      @Nullable Double labPerHour,
      @Nullable Double labRdiPerHour,
      @Nullable Double urgentPerHour,
      @Nullable Double centralPerHour,
      @Nullable Double hypoxicPercent,
      @Nullable Integer noSas,
      @Nullable Double validHours,
      @Nullable Integer repeats) {
    Policy checked() {
      double lab = Check.number("labPerHour", labPerHour, 1, 30);
      return new Policy(
          Check.number("treatmentPerHour", treatmentPerHour, lab, 120),
          lab,
          Check.number("labRdiPerHour", labRdiPerHour, 1, 120),
          Check.number("urgentPerHour", urgentPerHour, lab, 120),
          Check.number("centralPerHour", centralPerHour, 1, 60),
          Check.number("hypoxicPercent", hypoxicPercent, 1, 100),
          Check.whole("noSas", noSas, 1, 17),
          Check.number("validHours", validHours, 1, 24),
          Check.whole("repeats", repeats, 0, 5));
    }
  }

  /** Version 0 is the default. */
  public record PolicyView(int version, String author, Policy policy) {
    static PolicyView of(PolicyVersion stored) {
      return new PolicyView(stored.version, stored.author, stored.policy);
    }
  }

  @GET
  @Path("policy")
  @Action("Read the referral policy")
  public PolicyView readPolicy() {
    return PolicyView.of(policies.current());
  }

  @PUT
  @Path("policy")
  @Action(value = "Change the referral policy", by = Access.ADMIN_OR_PHYSICIAN)
  public PolicyView changePolicy(Thresholds thresholds) {
    return PolicyView.of(policies.adopt(thresholds.checked()));
  }

  @POST
  @Path("policy/preview")
  @Action("Preview a referral policy")
  public Policies.Preview previewPolicy(Thresholds thresholds) {
    return policies.preview(thresholds.checked());
  }
}
