package dev.defocus.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.JarProcess;
import dev.defocus.testing.Needs;
import dev.defocus.web.config.JobSettings;
import dev.defocus.web.request.UploadLimits;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.KubernetesResource;
import io.fabric8.kubernetes.api.model.LabelSelector;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.DeploymentSpec;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

class HelmIT {
  private static final Path CHART = Path.of("helm/defocus");
  private static final KubernetesSerialization MODELS = new KubernetesSerialization();

  @TempDir Path folder;

  /** What the program printed, and whether it succeeded. */
  private record Run(boolean ok, String text) {}

  private static Run helm(String... arguments) {
    List<String> command = new ArrayList<>(List.of(Needs.program("helm").toString()));
    command.addAll(List.of(arguments));
    command.addAll(List.of(CHART.toString(), "--namespace=media", "--kube-version=v1.33.0"));
    try {
      Process helm = new ProcessBuilder(command).redirectErrorStream(true).start();
      String text = new String(helm.getInputStream().readAllBytes(), UTF_8);
      return new Run(helm.onExit().join().exitValue() == 0, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String template(String option) {
    Run run = helm("template", option, "blur");
    assertThat(run.ok()).as(run.text()).isTrue();
    return run.text();
  }

  private static Path values(String name) {
    return CHART.resolve(name.equals("default") ? "values.yaml" : "ci/" + name + "-values.yaml");
  }

  private static List<HasMetadata> render(String values) {
    return Stream.of(template("--values=" + values(values)).split("(?m)^---$", -1))
        .filter(document -> document.contains("kind:"))
        .map(document -> MODELS.<HasMetadata>unmarshal(document))
        .toList();
  }

  private static <T> T only(Class<T> kind, List<HasMetadata> manifests) {
    return manifests.stream().filter(kind::isInstance).map(kind::cast).findFirst().orElseThrow();
  }

  private static Container container(List<HasMetadata> manifests) {
    return only(Deployment.class, manifests)
        .getSpec()
        .getTemplate()
        .getSpec()
        .getContainers()
        .getFirst();
  }

  private static Stream<String> examples() throws IOException {
    try (Stream<Path> files = Files.list(CHART.resolve("ci"))) {
      List<String> names =
          files.map(file -> file.getFileName().toString().replace("-values.yaml", "")).toList();
      return Stream.concat(Stream.of("default"), names.stream());
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void lintsAndRendersOnlyWhatKubernetesKnows(String values) {
    Run lint = helm("lint", "--strict", "--values=" + values(values));
    assertThat(lint.ok()).as(lint.text()).isTrue();
    List<HasMetadata> manifests = render(values);
    assertThat(manifests.stream().flatMap(HelmIT::unknownFields)).isEmpty();
    assertThat(only(Pod.class, manifests).getMetadata().getAnnotations())
        .containsEntry("helm.sh/hook", "test");
  }

  @ParameterizedTest
  @CsvSource({
    "default, Deployment Pod Service",
    "bare-extras, Deployment Ingress NetworkPolicy Pod PodDisruptionBudget Service ServiceMonitor",
    "everything, Deployment HorizontalPodAutoscaler Ingress NetworkPolicy Pod PodDisruptionBudget"
        + " Service ServiceMonitor"
  })
  void extrasAreOffUntilTheyAreAskedFor(String values, String kinds) {
    assertThat(render(values))
        .map(HasMetadata::getKind)
        .containsExactlyInAnyOrder(kinds.split(" ", -1));
  }

  @Test
  void whatYamlReadsAsANumberStaysTheTextThatWasTyped() {
    assertThat(template("--values=" + values("numbers")))
        .doesNotContain("e+")
        .contains(
            "image: \"defocus:20261223\"",
            "name: \"20261224\"",
            "key: \"1\"",
            "value: \"250000000\"",
            "build: \"12345678\"",
            "prometheus.io/port: \"8080\"",
            "prometheus.io/scrape: \"true\"",
            "rack: \"0\"",
            "runAsUser: 1000660000",
            "account: \"123456789012\"",
            "secretName: \"20261225\"",
            "proxy-read-timeout: \"75\"",
            "shard: \"1000000\"");
    assertThat(template("--set=image.tag=20261223")).contains("\"defocus:20261223\"");
    assertThat(template("--set=image.tag=1.10")).contains("\"defocus:1.10\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.10", "1234e56", "12345678901234567"})
  void aNumberWhoseTextIsLostIsRefused(String tag) throws IOException {
    Path values = Files.writeString(folder.resolve("values.yaml"), "image: {tag: " + tag + "}");
    Run run = helm("template", "--values=" + values, "blur");
    assertThat(run.ok()).as(run.text()).isFalse();
    assertThat(run.text()).contains("Put it in quotes");
  }

  @Test
  void modelsArePulledOrMounted() {
    var pod = only(Deployment.class, render("everything")).getSpec().getTemplate().getSpec();
    Container pulling = pod.getInitContainers().getFirst();

    assertThat(pulling.getArgs()).containsExactly("models", "pull", "depth", "faces");
    assertThat(pulling.getSecurityContext())
        .isEqualTo(pod.getContainers().getFirst().getSecurityContext());
    assertThat(environment(pulling)).containsEntry("HF_ENDPOINT", "https://mirror.example");
    for (Container each : List.of(pulling, pod.getContainers().getFirst())) {
      assertThat(each.getVolumeMounts().getLast().getMountPath())
          .isEqualTo(environment(each).get("DEFOCUS_MODELS"));
    }
    assertThat(pod.getVolumes().getLast().getEmptyDir()).isNotNull();
    assertThat(template("--set=models.volume.persistentVolumeClaim.claimName=mine"))
        .contains("claimName: mine", "readOnly: true")
        .doesNotContain("initContainers");
    assertThat(
            helm("template", "--set=models.pull={faces},networkPolicy.enabled=true", "blur").text())
        .contains("networkPolicy.egress");
  }

  @Test
  void theLastReleasesValuesStillRender() {
    assertThat(template("--values=src/test/resources/released/values.yaml"))
        .contains("{name: DEFOCUS_ISOLATE_CODECS, value: \"true\"}");
  }

  /** The models reject wrong types, but put fields that they do not know aside. */
  private static Stream<String> unknownFields(Object model) {
    if (model instanceof Collection<?> items) {
      return items.stream().flatMap(HelmIT::unknownFields);
    }
    if (!(model instanceof KubernetesResource) && !(model instanceof LabelSelector)) {
      return Stream.empty();
    }
    var bean = new BeanWrapperImpl(model);
    return Stream.of(bean.getPropertyDescriptors())
        .filter(property -> property.getReadMethod() != null)
        .flatMap(
            property -> {
              Object value = bean.getPropertyValue(property.getName());
              return property.getName().equals("additionalProperties")
                  ? ((Map<?, ?>) value).keySet().stream().map(String::valueOf)
                  : unknownFields(value);
            });
  }

  @Test
  void theStrictCheckFindsAMisspeltField() {
    String misspelt = "{apiVersion: v1, kind: Pod, spec: {containers: [{imagePolicy: Never}]}}";
    assertThat(unknownFields(MODELS.unmarshal("---\n" + misspelt))).containsExactly("imagePolicy");
  }

  @ParameterizedTest
  @CsvSource({"config.queueSise, 3", "config.deadlineSeconds, 0", "config.maxUploadSize, 100Mi"})
  void theSchemaRefusesWrongValues(String name, String value) {
    Run run = helm("template", "--set=" + name + "=" + value, "blur");
    assertThat(run.ok()).isFalse();
    assertThat(run.text()).contains(name.substring(name.indexOf('.') + 1));
  }

  @Test
  void podsAreRestrictedAndHaveTimeToDrain() {
    List<HasMetadata> manifests = render("everything");
    DeploymentSpec deployment = only(Deployment.class, manifests).getSpec();
    assertThat(deployment.getReplicas()).isNull();
    assertThat(deployment.getTemplate().getSpec().getTerminationGracePeriodSeconds())
        .isEqualTo(105);
    assertThat(deployment.getTemplate().getSpec().getSecurityContext().getRunAsNonRoot()).isTrue();
    assertThat(container(manifests).getSecurityContext().getReadOnlyRootFilesystem()).isTrue();
    var selector = only(Service.class, manifests).getSpec().getSelector().entrySet();
    assertThat(deployment.getTemplate().getMetadata().getLabels().entrySet()).containsAll(selector);
    assertThat(
            only(Pod.class, manifests).getMetadata().getLabels().entrySet().containsAll(selector))
        .isFalse();
  }

  private static Map<String, String> environment(Container container) {
    return container.getEnv().stream()
        .collect(
            Collectors.toMap(
                EnvVar::getName, v -> v.getValueFrom() == null ? v.getValue() : "secret,other"));
  }

  private static <T> T settings(Class<T> type, Map<String, String> environment) {
    var source = new SystemEnvironmentPropertySource("systemEnvironment", Map.copyOf(environment));
    return new Binder(ConfigurationPropertySource.from(source)).bindOrCreate("defocus", type);
  }

  @ParameterizedTest
  @ValueSource(classes = {JobSettings.class, UploadLimits.class})
  void everyLimitIsAValueWithTheServicesOwnDefault(Class<?> type)
      throws ReflectiveOperationException {
    Object own = settings(type, Map.of());
    Object charted = settings(type, environment(container(render("default"))));
    Object changed = settings(type, environment(container(render("everything"))));
    for (RecordComponent setting : type.getRecordComponents()) {
      String name = setting.getName();
      Object usual = setting.getAccessor().invoke(own);
      if (!name.equals("drainDelay")) {
        assertThat(setting.getAccessor().invoke(charted)).as(name).isEqualTo(usual);
      }
      boolean isSwitch = usual instanceof Boolean || usual instanceof Enum;
      if (!isSwitch && !Set.of("drainDelay", "threads").contains(name)) {
        assertThat(setting.getAccessor().invoke(changed)).as(name).isNotEqualTo(usual);
      }
    }
  }

  @Test
  void theServiceStartsInTheRenderedEnvironmentAndPassesTheProbesAndTheTestPod() throws Exception {
    List<HasMetadata> manifests = render("everything");
    Container container = container(manifests);
    try (var jar = JarProcess.start(folder, environment(container))) {
      Client client = jar.client();
      for (Probe probe :
          List.of(
              container.getLivenessProbe(),
              container.getStartupProbe(),
              container.getReadinessProbe())) {
        assertThat(client.get(probe.getHttpGet().getPath()).status()).isEqualTo(200);
      }
      client.get("/v1/capabilities").problem(401);
      Answer answer =
          client.get("/v1/capabilities", "X-API-Key", "other", "Origin", "https://two.example");
      assertThat(answer.header("Access-Control-Allow-Origin")).isEqualTo("https://two.example");
      assertThat(answer.json().at("/limits/maxPixels").asLong()).isEqualTo(250_000_000);
      assertThat(answer.json().at("/engine/threads").asInt()).isEqualTo(3);
      assertThat(answer.json().at("/engine/strategy").asString()).isEqualTo("direct");
      assertThat(answer.json().at("/codecs/heif").asString()).isEqualTo("none");
      assertThat(jar.log()).content().doesNotContain("Warmed up", "secret");

      Needs.program("curl");
      Container test = only(Pod.class, manifests).getSpec().getContainers().getFirst();
      var pod = new ProcessBuilder(test.getCommand()).redirectErrorStream(true);
      pod.environment().putAll(environment(test));
      pod.environment().put("URL", client.base().toString());
      assertThat(pod.start().waitFor()).isZero();
      pod.environment().put("DEFOCUS_API_KEYS", "wrong");
      assertThat(pod.start().waitFor()).isNotZero();
    }
  }
}
