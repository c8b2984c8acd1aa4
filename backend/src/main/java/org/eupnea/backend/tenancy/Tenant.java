package org.eupnea.backend.tenancy;

import static java.util.Objects.requireNonNull;

import io.quarkus.arc.Arc;
import io.quarkus.arc.ManagedContext;
import io.quarkus.arc.Unremovable;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.RequestScoped;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The clinic that this request or job works for. Until one is bound, no clinic's row exists. */
@RequestScoped
@Unremovable
public class Tenant {
  private @Nullable UUID clinicId;
  private Actor actor = Actor.SYSTEM;

  /** Runs work in a request context of its own, for a clinic or for none. */
  public static void run(@Nullable UUID clinicId, Actor actor, Runnable work) {
    ManagedContext context = Arc.container().requestContext();
    var outer = context.getStateIfActive();
    context.activate();
    try {
      if (clinicId != null) {
        Arc.container().instance(Tenant.class).get().bind(clinicId, actor);
      }
      work.run();
    } finally {
      context.terminate();
      if (outer != null) {
        context.activate(outer);
      }
    }
  }

  /** Binds the rest of the request. The clinic must come from a verified token or link. */
  public void bind(UUID clinicId, Actor actor) {
    if (this.clinicId != null && !this.clinicId.equals(clinicId)) {
      throw new IllegalStateException("Another clinic is already bound");
    }
    // A transaction keeps the connection that it began with, and so its tenant.
    if (this.clinicId == null
        && QuarkusTransaction.getStatus() != jakarta.transaction.Status.STATUS_NO_TRANSACTION) {
      throw new IllegalStateException("Bind the clinic before the transaction begins");
    }
    this.clinicId = clinicId;
    this.actor = actor;
  }

  public boolean isBound() {
    return clinicId != null;
  }

  public UUID clinicId() {
    return requireNonNull(clinicId, "No clinic is bound");
  }

  public Actor actor() {
    return actor;
  }

  static @Nullable UUID current() {
    return Arc.container().requestContext().isActive()
        ? Arc.container().instance(Tenant.class).get().bound()
        : null;
  }

  @Nullable UUID bound() {
    return clinicId;
  }
}
