package org.eupnea.engine;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The rules that let the engine give the same bits in a browser as on the JVM. */
class ArchitectureTest {
  private static final JavaClasses ENGINE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.eupnea.engine");

  private static final Set<String> EXACT_MATH =
      Set.of("sqrt", "floor", "ceil", "abs", "min", "max", "floorDiv", "floorMod");

  private static boolean calls(JavaMethodCall call, Class<?> owner, String... names) {
    return call.getTargetOwner().isEquivalentTo(owner) && Set.of(names).contains(call.getName());
  }

  @Test
  void dependsOnTheLanguageAndItsCollectionsAlone() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.eupnea.engine..",
            "java.lang",
            "java.util",
            "java.util.function",
            "org.jspecify..",
            "")
        .check(ENGINE);
  }

  @Test
  void usesOnlyTheMathFunctionsThatEveryRuntimeRoundsAlike() {
    noClasses()
        .should()
        .callMethodWhere(
            describe(
                "it is not exact",
                call ->
                    call.getTargetOwner().isEquivalentTo(Math.class)
                        && !EXACT_MATH.contains(call.getName())))
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(StrictMath.class)
        .check(ENGINE);
  }

  @Test
  void dependsOnNoHashOrderAndOnNoRandomness() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(HashMap.class, HashSet.class, Random.class)
        .check(ENGINE);
  }

  @Test
  void neverConvertsBetweenFractionsAndText() {
    noClasses()
        .should()
        .callMethodWhere(
            describe(
                "it formats or parses",
                call ->
                    calls(call, String.class, "format", "formatted")
                        || calls(call, Double.class, "toString", "parseDouble")))
        .check(ENGINE);
  }

  @Test
  void keepsFloatsInArraysOnly() {
    noFields().should().haveRawType(float.class).check(ENGINE);
  }

  @Test
  void hasNoPackageCycles() {
    slices().matching("org.eupnea.(**)").should().beFreeOfCycles().check(ENGINE);
  }

  /** TeaVM sets them only once a static method of that interface has run. */
  @Test
  void keepsNoConstantsInInterfaces() {
    noFields().should().beDeclaredInClassesThat().areInterfaces().check(ENGINE);
  }
}
