package dev.defocus;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.defocus");

  private static final Map<String, Set<String>> MAY_USE =
      Map.of(
          "work", Set.of(),
          "kernel", Set.of(),
          "image", Set.of("work"),
          "engine", Set.of("kernel", "work"),
          "lens", Set.of("engine", "kernel", "image", "work"),
          "codec", Set.of("image", "work"),
          "preview", Set.of("kernel"),
          "service", Set.of("lens", "codec", "preview", "engine", "kernel", "image", "work"),
          "web", Set.of("service", "lens", "codec", "preview", "engine", "kernel", "image"));

  @Test
  void packagesDependOnlyDownwards() {
    MAY_USE.forEach(
        (name, allowed) ->
            noClasses()
                .that()
                .resideInAPackage("dev.defocus." + name + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                    MAY_USE.keySet().stream()
                        .filter(other -> !other.equals(name) && !allowed.contains(other))
                        .map(other -> "dev.defocus." + other + "..")
                        .toArray(String[]::new))
                .check(MAIN));
  }

  @Test
  void everyPackageHasARule() {
    assertThat(MAIN.getPackage("dev.defocus").getSubpackages())
        .extracting(p -> p.getRelativeName())
        .containsExactlyInAnyOrderElementsOf(MAY_USE.keySet());
  }

  @Test
  void springStaysAtTheTop() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.defocus", "..web..", "..service..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.springframework..", "jakarta..")
        .check(MAIN);
  }
}
