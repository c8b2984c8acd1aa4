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

/** Finds nights. {@link Lifecycle} changes them. */
@ApplicationScoped
@Transactional
public class Nights {
  @Inject Studies studies;
  @Inject Audit audit;
  @Inject Sql sql;

  public Night get(UUID id) {
    Night night = Problem.found(Night.findById(id), "night");
    audit.concerns(night.patientId);
    return night;
  }

  /** The other nights that have this one's largest file. */
  public List<Night> twins(Night night) {
    return Night.list(
        "fingerprint = ?1 and id <> ?2 order by createdAt", night.fingerprint, night.id);
  }

  /** The night as it is now, with its study locked. */
  public Night lock(UUID id) {
    // Not loaded before the lock is held, since it may be changed or removed during the wait.
    UUID studyId =
        sql.first("select study_id from night where id = ?", row -> Sql.id(row, "study_id"), id)
            .orElse(null);
    studies.lock(Problem.found(studyId, "night"));
    Night night = get(id);
    Panache.getEntityManager().refresh(night);
    return night;
  }
}
