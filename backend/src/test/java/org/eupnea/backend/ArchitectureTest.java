package org.eupnea.backend;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import jakarta.persistence.Entity;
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
}
