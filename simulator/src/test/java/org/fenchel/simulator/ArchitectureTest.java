package org.fenchel.simulator;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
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

  /** Each package may use only those before it. */
  @Test
  void theSimulatorsPackagesKeepTheirOrder() {
    List<String> order =
        Stream.of(
                "diagnostics",
                "input.text",
                "input.graph",
                "input",
                "network",
                "scenario.hocon",
                "scenario",
                "setup",
                "monitor",
                "engine",
                "engine.rounds",
                "engine.async",
                "engine.cluster",
                "output",
                "output.report",
                "output.plot",
                "output.live",
                "tuning",
                "study",
                "cli")
            .map(name -> "org.fenchel.simulator.internal." + name)
            .toList();
    classes()
        .that()
        .resideInAPackage("org.fenchel.simulator.internal..")
        .should()
        .resideInAnyPackage(order.toArray(String[]::new))
        .check(PRODUCT);
    for (int k = 1; k < order.size(); k++) {
      noClasses()
          .that()
          .resideInAPackage(order.get(k - 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(order.subList(k, order.size()).toArray(String[]::new))
          .check(PRODUCT);
    }
  }

  @Test
  void theAgentsOfOneModeKnowNothingOfTheOther() {
    slices()
        .matching("org.fenchel.agents.internal.(async|rounds)")
        .should()
        .notDependOnEachOther()
        .check(PRODUCT);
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
  void algorithmsKnowNothingOfActorsOfTheScheduleOrOfTheOptimum() {
    noClasses()
        .that()
        .resideInAPackage("..algorithm..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "akka\\..*|.*\\.Optimum|org\\.fenchel\\.topology\\.(?!internal\\.random).*")
        .check(PRODUCT);
  }
}
