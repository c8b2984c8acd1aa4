package org.eupnea.backend.study;

import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import org.eupnea.backend.audit.Audit;
import org.eupnea.backend.tenancy.Sql;
import org.eupnea.backend.web.Problem;

/** Finds studies. {@link Lifecycle} changes them. */
@ApplicationScoped
@Transactional
public class Studies {
  @Inject Audit audit;
  @Inject Sql sql;

  public Study get(UUID id) {
    Study study = Problem.found(Study.findById(id), "study");
    audit.concerns(study.patientId);
    return study;
  }

  /** The study as it is now, held until the transaction ends. It is for changes, never to read. */
  public Study lock(UUID id) {
    Panache.flush();
    Problem.found(lockWhere("id = ?", id).stream().findFirst().orElse(null), "study");
    Study study = get(id);
    Panache.getEntityManager().refresh(study);
    return study;
  }

  List<UUID> lockAllOf(UUID patientId) {
    Panache.flush();
    return lockWhere("patient_id = ?", patientId);
  }

  /** The tests that wait for a physician or a night. */
  public List<UUID> lockUnsigned() {
    return lockWhere("not monitoring and status not in ('ORDERED', 'SIGNED', 'CANCELLED')");
  }

  /** Always in one order, so that two who lock several cannot wait for each other. */
  private List<UUID> lockWhere(String condition, Object... values) {
    return sql.list(
        "select id from study where " + condition + " order by id for no key update",
        row -> Sql.id(row, "id"),
        values);
  }

  public List<Study> of(UUID patientId) {
    return Study.list("patientId = ?1 order by orderedAt desc", patientId);
  }

  /** In the order in which they were slept. */
  public List<Night> nights(UUID studyId) {
    return Night.list("studyId = ?1 order by coalesce(startedAt, createdAt), createdAt", studyId);
  }
}
