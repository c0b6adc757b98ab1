package dev.defocus.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.defocus.testing.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** The released settings, metrics and Helm values must all still be there. */
@Tag("slow")
class ReleasedNamesTest {
  private static final Path CHART = Path.of("helm/defocus");
  private static final YAMLMapper YAML = new YAMLMapper();

  private static final List<Class<?>> SETTINGS =
      new ClassFileImporter()
          .importPackages("dev.defocus").stream()
              .filter(type -> type.isAnnotatedWith(ConfigurationProperties.class))
              .<Class<?>>map(JavaClass::reflect)
              .toList();

  /**
   * The released work limit of 5000 is now derived, which admits as much on two cores and in the
   * default deadline. {@code LimitsTest} checks that.
   */
  private static String withDerivedWorkLimit(String file) throws IOException {
    return Files.readString(Released.file(file))
        .replace("max-work=5000", "max-work=0")
        .replace("maxWork: 5000", "maxWork: 0");
  }

  /** Whether something reads the setting, and takes this value for its default. */
  private static boolean isKept(String name, String released) {
    var binder = new Binder(new MapConfigurationPropertySource(Map.of(name, released)));
    Set<String> read = new HashSet<>();
    var recorder =
        new BindHandler() {
          @Override
          public Object onSuccess(
              ConfigurationPropertyName bound,
              Bindable<?> target,
              BindContext context,
              Object result) {
            read.add(bound.toString());
            return result;
          }
        };
    var nothingSet = new Binder(new MapConfigurationPropertySource());
    return SETTINGS.stream()
            .allMatch(
                type ->
                    binder
                        .bindOrCreate("defocus", Bindable.of(type), recorder)
                        .equals(nothingSet.bindOrCreate("defocus", type)))
        && read.contains(name);
  }

  @Test
  void settingsKeepTheirNamesAndDefaults() throws IOException {
    assertThat(withDerivedWorkLimit("settings.properties").lines())
        .isNotEmpty()
        .allMatch(line -> isKept(line.split("=", 2)[0], line.split("=", 2)[1]));
  }

  @Test
  void aLostSettingOrDefaultIsFound() {
    assertThat(isKept("defocus.queue-length", "32")).isFalse();
    assertThat(isKept("defocus.queue-size", "31")).isFalse();
  }

  private static List<String> lostSeries(String scraped) throws IOException {
    return Files.readAllLines(Released.file("metrics.txt")).stream()
        .filter(series -> !scraped.contains("\n" + series + " "))
        .toList();
  }

  @Test
  void metricsKeepTheirNamesAndLabels() throws IOException {
    String scraped = RunningService.sharedClient().get("/actuator/prometheus").text();
    assertThat(lostSeries(scraped)).isEmpty();
    assertThat(lostSeries(scraped.replace("defocus_pixels", "defocus_dots")))
        .containsExactly("defocus_pixels_total");
    assertThat(lostSeries(scraped.replace("lane=", "queue="))).isNotEmpty();
  }

  private static List<String> lostValues(String file, String today) throws IOException {
    return Released.losses(YAML.readTree(withDerivedWorkLimit(file)), YAML.readTree(today));
  }

  @ParameterizedTest
  @ValueSource(strings = {"values.yaml", "values.schema.json"})
  void helmValuesKeepTheirNamesDefaultsAndRanges(String file) throws IOException {
    assertThat(lostValues(file, Files.readString(CHART.resolve(file)))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "values.yaml, queueSize, queueLength, /config/queueSize",
    "values.yaml, port: 80, port: 8080, /service/port",
    "values.schema.json, tlsSecret, tls, /properties/ingress/properties/tlsSecret",
    "values.schema.json, Never, Seldom, /properties/image/properties/pullPolicy/enum",
    "values.schema.json, 65535, 1024, /properties/service/properties/port/maximum"
  })
  void aLostHelmValueIsFound(String file, String before, String after, String lost)
      throws IOException {
    assertThat(lostValues(file, withDerivedWorkLimit(file).replace(before, after)))
        .containsExactly(lost);
  }
}
