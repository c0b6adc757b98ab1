package dev.defocus;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .importUrl(DefocusApplication.class.getProtectionDomain().getCodeSource().getLocation());

  /** The top-level packages that each may use. Any may use {@code diagnostics}. */
  private static final Map<String, Set<String>> MAY_USE =
      Map.ofEntries(
          uses("diagnostics"),
          uses("digest"),
          uses("work"),
          uses("kernel", "digest", "work"),
          uses("image", "work"),
          uses("process", "image", "work"),
          uses("engine", "kernel", "work"),
          uses("lens", "engine", "kernel", "image", "work"),
          uses("codec", "process", "image", "work"),
          uses("estimate", "digest", "lens", "process", "image", "work"),
          uses("preview", "kernel", "work"),
          uses(
              "service",
              "estimate",
              "lens",
              "codec",
              "preview",
              "engine",
              "kernel",
              "process",
              "image",
              "work"),
          uses(
              "options",
              "service",
              "estimate",
              "lens",
              "codec",
              "preview",
              "engine",
              "kernel",
              "image"),
          uses(
              "cli",
              "digest",
              "options",
              "service",
              "estimate",
              "codec",
              "preview",
              "engine",
              "process",
              "work"),
          uses(
              "web",
              "digest",
              "options",
              "service",
              "estimate",
              "codec",
              "preview",
              "engine",
              "process",
              "image",
              "work"));

  /**
   * The subpackages of one top-level package.
   *
   * @param open the one that holds its vocabulary, which any code may use, as it may the root
   * @param internal each of the others, with the subpackages that it may use besides the open one
   */
  private record Subpackages(String open, Map<String, Set<String>> internal) {}

  private static final Map<String, Subpackages> SUBPACKAGES =
      Map.of(
          "cli",
          new Subpackages("files", Map.ofEntries(uses("console"), uses("hub", "console"))),
          "estimate",
          new Subpackages("model", Map.ofEntries(uses("onnx"))),
          "codec",
          new Subpackages(
              "format",
              Map.ofEntries(
                  uses("spi"),
                  uses("ffi", "spi"),
                  uses("imageio", "spi"),
                  uses("metadata", "spi"),
                  uses("jpegscan", "spi"),
                  uses("palette", "spi"),
                  format("gif", "palette"),
                  format("jpeg", "jpegscan"),
                  format("tiff", "jpeg", "jpegscan"))),
          "engine",
          new Subpackages(
              "plane",
              Map.ofEntries(
                  uses("loops"),
                  uses("direct", "loops"),
                  uses("spectral", "loops"),
                  uses("coarse", "loops"))),
          "kernel",
          new Subpackages("model", Map.ofEntries(uses("designer"))),
          "lens",
          new Subpackages(
              "optics",
              Map.ofEntries(
                  uses("light"),
                  uses("reading", "light"),
                  uses("map", "reading", "light"),
                  uses("colour", "light"),
                  uses("highlights", "light"),
                  uses("grain", "light"),
                  uses("blur", "colour", "highlights", "grain", "light"),
                  uses("levels", "blur", "map", "light"),
                  uses("layers", "levels", "blur", "map", "grain", "light"),
                  uses("render", "layers", "levels", "blur", "map", "reading"))),
          "service",
          new Subpackages("job", Map.ofEntries(uses("admission"), uses("pipeline"))),
          "web",
          new Subpackages(
              "request",
              Map.ofEntries(uses("problem"), uses("config"), uses("filter", "problem", "config"))));

  private static Map.Entry<String, Set<String>> uses(String name, String... others) {
    return Map.entry(name, Set.of(others));
  }

  private static Map.Entry<String, Set<String>> format(String name, String... others) {
    return uses(
        name,
        Stream.concat(Stream.of("spi", "ffi", "imageio", "metadata"), Stream.of(others))
            .toArray(String[]::new));
  }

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
                        .filter(
                            other ->
                                !other.equals(name)
                                    && !other.equals("diagnostics")
                                    && !allowed.contains(other))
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
  void subpackagesDependOnlyDownwardsAndInternalOnesAreHidden() {
    for (String name : MAY_USE.keySet()) {
      MAIN.getPackage("dev.defocus." + name)
          .getSubpackagesInTree()
          .forEach(subpackage -> check(name, subpackage));
    }
  }

  private static void check(String parent, JavaPackage subpackage) {
    Subpackages rules = SUBPACKAGES.get(parent);
    String name = subpackage.getRelativeName();
    Set<String> allowed = new HashSet<>(Set.of(rules.open()));
    if (!name.equals(rules.open())) {
      // A new format needs no rule of its own.
      Set<String> uses =
          rules
              .internal()
              .getOrDefault(name, parent.equals("codec") ? format(name).getValue() : null);
      assertThat(uses).as("the rule for %s", subpackage.getName()).isNotNull();
      allowed.addAll(uses);
      allowed.add(name);
      noClasses()
          .that()
          .resideOutsideOfPackage("dev.defocus." + parent + "..")
          .should()
          .dependOnClassesThat()
          .resideInAPackage(subpackage.getName())
          .check(MAIN);
    }
    String[] packages =
        allowed.stream().map(other -> "dev.defocus." + parent + "." + other).toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(subpackage.getName())
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.defocus." + parent + "..").and(resideOutsideOfPackages(packages)))
        .check(MAIN);
  }

  @Test
  void everyFolderIsSmallAndHasItsPackageInfo() {
    for (JavaPackage folder : MAIN.getPackage("dev.defocus").getSubpackagesInTree()) {
      assertThat(folder.getClasses())
          .as(folder.getName())
          .filteredOn(type -> !type.isArray() && !type.getName().matches(".*(\\$.*|package-info)"))
          .hasSizeLessThanOrEqualTo(20);
      assertThat(folder.isAnnotatedWith(NullMarked.class)).as(folder.getName()).isTrue();
    }
  }

  @Test
  void onlyThePullOfModelsCallsOutAndOnlyItsWorkerLoadsOnnxRuntime() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.defocus.cli.hub")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.net\\.(http\\..*|.*URLConnection|Socket)")
        .check(MAIN);
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.onnx\\.Model(Worker|Input).*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("ai.onnxruntime..")
        .check(MAIN);
  }

  /** Options are then parsed, and jobs run, by any caller that has no web server. */
  @Test
  void onlyTheWebUsesSpringServletsOrMetrics() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.defocus", "dev.defocus.web..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.springframework..",
            "jakarta..",
            "org.apache.catalina..",
            "org.apache.coyote..",
            "org.apache.tomcat..",
            "io.micrometer..")
        .check(MAIN);
  }
}
