package org.fenchel.simulator;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Collectors;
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

  @Test
  void theSimulatorsPackagesKeepTheirOrder() {
    requireOrder(
        "org.fenchel.simulator.internal.",
        """
        diagnostics input.text input.graph input input.data input.topology input.units input.program network
        scenario.hocon scenario.plugin scenario setup.problem setup.rules setup monitor.state monitor engine
        engine.rounds engine.async engine.cluster output worker output.export output.report output.plot
        output.page output.live tuning study threshold cli.console cli.command cli
        """);
  }

  @Test
  void theAgentsPackagesKeepTheirOrder() {
    requireOrder(
        "org.fenchel.agents.internal.",
        """
        state linalg program problem solver solver.program channel
        algorithm algorithm.fenchel algorithm.implicit
        algorithm.gradient algorithm.tracking algorithm.language
        algorithm.formula algorithm.catalog theory
        autonomy host rounds async
        """);
  }

  /** Each package may use only those before it. */
  private static void requireOrder(String root, String names) {
    List<String> order = Stream.of(names.strip().split("\\s+")).map(name -> root + name).toList();
    classes()
        .that()
        .resideInAPackage(root + ".")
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
  void noPackageHoldsMoreThanThirtyFiles() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
        .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(30));
  }

  @Test
  void theMethodContractNeedsNothingInternal() {
    noClasses()
        .that()
        .resideInAPackage("org.fenchel.agents")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.fenchel..internal..")
        .check(PRODUCT);
  }

  @Test
  void noEngineSeesTheReferenceAndNoRuleSeesRows() {
    noClasses()
        .that()
        .resideInAPackage("..internal.engine..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.fenchel.*\\.(Reference|PreparedRun|Optimum)")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("..setup.rules")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(setup\\.problem\\..*|\\w*Problem|LocalPart|LocalObjective)")
        .check(PRODUCT);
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
