package org.fenchel.simulator;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.fenchel");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.fenchel.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void modulesDependOneWay() {
    noClasses()
        .that()
        .resideInAPackage("org.fenchel.topology..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.fenchel.agents..", "org.fenchel.simulator..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("org.fenchel.agents..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.fenchel.simulator..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheSimulatorTouchesFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.fenchel.simulator..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.nio\\.(file|channels)\\..*|java\\.io\\.\\w*File\\w*")
        .check(PRODUCT);
  }

  @Test
  void algorithmsKnowNothingOfActorsOrOfTheOptimum() {
    noClasses()
        .that()
        .resideInAPackage("..algorithm..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("akka\\..*|.*\\.Optimum")
        .check(PRODUCT);
  }
}
