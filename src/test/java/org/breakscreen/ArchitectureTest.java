package org.breakscreen;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.breakscreen");

  /** From the top down. The root package holds a few helpers that all may use. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("cli..", "api.."),
          List.of("report.."),
          List.of("job.."),
          List.of("input..", "store.."),
          List.of("screen..", "reproduce.."),
          List.of("hydrology.."),
          List.of("series.."),
          List.of("stats.."),
          List.of(""));

  @Test
  void importsPointOnlyDown() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(layer, layer + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
          .allowEmptyShould(true)
          .check(CLASSES);
    }
  }

  @Test
  void everyClassIsInALayer() {
    noClasses().should().resideOutsideOfPackages(packages(LAYERS)).check(CLASSES);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.breakscreen.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theStatisticsKnowNothingOfSpark() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..screen..", "..reproduce..", "..hydrology..", "..series..", "..stats..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.spark..", "org.apache.hadoop..", "org.apache.parquet..", "scala..")
        .check(CLASSES);
  }

  @Test
  void nothingTiesTheJarToOneSparkOrScala() {
    noClasses()
        .that()
        .haveNameNotMatching(".*SqlFunctions.*")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("scala.collection..", "org.apache.spark.sql.catalyst..")
        .check(CLASSES);
  }

  private static String[] packages(List<List<String>> layers) {
    return layers.stream()
        .flatMap(List::stream)
        .map(name -> name.isEmpty() ? "org.breakscreen" : "org.breakscreen." + name)
        .toArray(String[]::new);
  }
}
