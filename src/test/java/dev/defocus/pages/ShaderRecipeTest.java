package dev.defocus.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Image;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShaderRecipeTest extends BrowserTestBase {
  @ParameterizedTest
  @ValueSource(strings = {"radius=9&aspect=1.5", "radius=9&blades=5&rotation=10"})
  void theTermsInAShaderGiveTheServicesPicture(String query) throws IOException {
    Image scene = Pictures.night(80, 50);
    List<Double> light = new ArrayList<>();
    for (double[] row : Pictures.plane(scene, 0)) {
      DoubleStream.of(row)
          .forEach(value -> light.addAll(Collections.nCopies(4, Reference.toLinear(value))));
    }
    var result =
        (List<?>)
            browser.run(
                Files.readString(Path.of("examples/shader.js")).replace("export ", "")
                    + "return Array.from(blur(new Float32Array(arguments[0]), 80, 50,"
                    + " JSON.parse(arguments[1])));",
                light,
                client.get("/v1/kernel?" + query).text());
    double[][] shaded = new double[50][80];
    for (int i = 0; i < 80 * 50; i++) {
      shaded[i / 80][i % 80] = Reference.toSrgb(((Number) result.get(4 * i)).doubleValue());
    }
    Image expected = client.blur(query + "&edge=clamp", Pictures.file(scene, "png")).image();
    assertThat(Reference.worstLevels(shaded, Pictures.plane(expected, 0))).isLessThan(0.6);
  }
}
