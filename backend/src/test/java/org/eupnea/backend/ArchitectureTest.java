package org.eupnea.backend;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import jakarta.persistence.Entity;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eupnea.backend.study.Night;
import org.eupnea.backend.study.Study;
import org.eupnea.backend.tenancy.ClinicRecord;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  static final JavaClasses BACKEND = new ClassFileImporter().importPath("target/classes");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.eupnea.backend.(*)..").should().beFreeOfCycles().check(BACKEND);
  }

  @Test
  void everyEntityOutsideTheClinicPackageBelongsToAClinic() {
    classes()
        .that()
        .areAnnotatedWith(Entity.class)
        .and()
        .resideOutsideOfPackage("..backend.clinic")
        .should()
        .beAssignableTo(ClinicRecord.class)
        .check(BACKEND);
  }

  @Test
  void onlyTheLifecycleChangesAStudyOrANight() {
    // The mail's bookkeeping shows in no report, and a phone's night is filled in as a draft.
    Set<String> elsewhere =
        Set.of(
            "LinkMail.mailFailed",
            "LinkMail.mailedAt",
            "Reminders.reminders",
            "Reminders.mailedAt",
            "Captures.startedAt",
            "Captures.byCannula",
            "Captures.device");
    List<String> writes =
        Stream.of(Study.class, Night.class)
            .flatMap(entity -> BACKEND.get(entity).getFieldAccessesToSelf().stream())
            .filter(access -> access.getAccessType() == JavaFieldAccess.AccessType.SET)
            .map(access -> access.getOriginOwner().getSimpleName() + "." + access.getName())
            .toList();
    assertThat(writes)
        .contains("Lifecycle.status")
        .allMatch(write -> write.matches("(Lifecycle|Night)\\..*") || elsewhere.contains(write));
  }
}
