package dev.defocus;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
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

  /** For each package with rooms: what each room may use besides the open one. */
  private static final Map<String, Rooms> ROOMS =
      Map.of(
          "codec",
              new Rooms(
                  "format",
                  Map.ofEntries(
                      room("spi"),
                      room("ffi", "spi"),
                      room("imageio", "spi"),
                      room("metadata", "spi"),
                      format("tiff", "jpeg"))),
          "engine",
              new Rooms(
                  "plane",
                  Map.ofEntries(
                      room("loops"),
                      room("direct", "loops"),
                      room("spectral", "loops"),
                      room("coarse", "loops"))),
          "kernel", new Rooms("model", Map.ofEntries(room("designer"))),
          "lens",
              new Rooms(
                  "optics",
                  Map.ofEntries(
                      room("light"),
                      room("reading", "light"),
                      room("map", "reading", "light"),
                      room("grading", "light"),
                      room("blur", "grading", "light"),
                      room("layers", "blur", "map", "light"))),
          "service", new Rooms("job", Map.ofEntries(room("admission"), room("pipeline"))),
          "web", new Rooms("request", Map.ofEntries(room("problem"), room("filter", "problem"))));

  /** The facade of a package is its root and its {@code open} room, which holds its vocabulary. */
  private record Rooms(String open, Map<String, Set<String>> closed) {}

  private static Map.Entry<String, Set<String>> room(String name, String... uses) {
    return Map.entry(name, Set.of(uses));
  }

  private static Map.Entry<String, Set<String>> format(String name, String... others) {
    return room(
        name,
        Stream.concat(Stream.of("spi", "ffi", "imageio", "metadata"), Stream.of(others))
            .toArray(String[]::new));
  }

  @Test
  void roomsDependOnlyDownwardsAndOutsidersKeepToTheFacade() {
    for (String name : MAY_USE.keySet()) {
      MAIN.getPackage("dev.defocus." + name)
          .getSubpackagesInTree()
          .forEach(room -> checkRoom(name, room));
    }
  }

  private static void checkRoom(String parent, JavaPackage room) {
    Rooms rooms = ROOMS.get(parent);
    String name = room.getRelativeName();
    Set<String> allowed = new HashSet<>(Set.of(rooms.open()));
    if (!name.equals(rooms.open())) {
      // A new format needs no rule of its own.
      Set<String> uses =
          rooms
              .closed()
              .getOrDefault(name, parent.equals("codec") ? format(name).getValue() : null);
      assertThat(uses).as("the rule for %s", room.getName()).isNotNull();
      allowed.addAll(uses);
      allowed.add(name);
      noClasses()
          .that()
          .resideOutsideOfPackage("dev.defocus." + parent + "..")
          .should()
          .dependOnClassesThat()
          .resideInAPackage(room.getName())
          .check(MAIN);
    }
    String[] packages =
        allowed.stream().map(other -> "dev.defocus." + parent + "." + other).toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(room.getName())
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
