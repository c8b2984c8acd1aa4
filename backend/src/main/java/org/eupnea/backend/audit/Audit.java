package org.eupnea.backend.audit;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.UUID;
import org.eupnea.backend.tenancy.Sql;
import org.eupnea.backend.tenancy.Tenant;
import org.eupnea.backend.web.Show;
import org.jspecify.annotations.Nullable;

/** Writes the audit trail, to which the database lets us only append. */
@RequestScoped
public class Audit {
  /** How an action ended. */
  public enum Ending {
    DONE,
    REFUSED,
    FAILED
  }

  @Inject Tenant tenant;
  @Inject Sql sql;

  private final Set<UUID> patientIds = new LinkedHashSet<>();
  private String target = "";
  private boolean written;

  /** Notes that this request touches a patient. */
  public void concerns(UUID patientId) {
    patientIds.add(patientId);
  }

  /** Records something done outside a staff route, in the running transaction if there is one. */
  public void record(String action, UUID patientId) {
    insert(action, Ending.DONE, patientId);
  }

  /** Records in a clinic's trail what the operator did to it. It must end the transaction. */
  public void recordForOperator(UUID clinicId, String action) {
    sql.first(
        "select set_config('app.tenant', ?, true)", row -> row.getString(1), clinicId.toString());
    sql.update(
        "insert into audit_event (actor_id, actor_name, action, outcome, target) values ('operator', 'The operator', ?, 'done', '')",
        action);
  }

  /** The request's method and path, which hold only ids. */
  public void target(String methodAndPath) {
    target = methodAndPath;
  }

  /** Records this request, once for each patient that it touched. */
  public void recordRequest(String action, Ending ending) {
    if (tenant.isBound() && !written) {
      if (patientIds.isEmpty()) {
        insert(action, ending, null);
      }
      patientIds.forEach(patientId -> insert(action, ending, patientId));
    }
  }

  void committed() {
    written = true;
  }

  private void insert(String action, Ending ending, @Nullable UUID patientId) {
    sql.update(
        "insert into audit_event (actor_id, actor_name, action, outcome, patient_id, target) values (?, ?, ?, ?, ?, ?)",
        tenant.actor().id(),
        tenant.actor().name(),
        action,
        Show.wire(ending),
        patientId,
        target);
  }
}
