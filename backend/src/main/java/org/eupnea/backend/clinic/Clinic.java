package org.eupnea.backend.clinic;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eupnea.engine.settings.Model;
import org.eupnea.engine.settings.Settings;
import org.eupnea.formats.source.ChannelUse;
import org.hibernate.annotations.DynamicUpdate;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** A tenant, and a Keycloak organization whose alias is this id. */
@Entity
@DynamicUpdate
public class Clinic extends PanacheEntityBase {
  @Id public UUID id;
  public String name;
  String organizationId;
  public boolean suspended;
  public Instant createdAt;
  byte[] wrappedBlobKey;

  @JdbcTypeCode(SqlTypes.JSON)
  public ClinicSettings settings;

  /** How reviewers have mapped channel labels that we did not know, or read wrongly. */
  @JdbcTypeCode(SqlTypes.JSON)
  public List<ChannelUse> channelChoices;

  /** Weights that the clinic trained on its own nights. */
  @JdbcTypeCode(SqlTypes.JSON)
  public @Nullable Model model;

  public boolean hasLogo;

  public Settings engineSettings() {
    return Settings.DEFAULT
        .withScorer(settings.scorer())
        .withHypopneaRule(settings.hypopneaRule())
        .withSleepRule(settings.sleepRule())
        .withModel(model == null ? Model.BUILT_IN : model);
  }
}
