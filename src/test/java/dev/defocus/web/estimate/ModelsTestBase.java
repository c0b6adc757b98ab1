package dev.defocus.web.estimate;

import dev.defocus.image.Channels;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.TinyModel;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A service of its own, whose models lie in a folder that the tests may change. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ModelsTestBase {
  Path models;
  Client client;
  private RunningService service;

  @BeforeAll
  void start(@TempDir Path folder) {
    TinyModel.needsRuntime();
    models = folder;
    service = RunningService.start("defocus.models=" + models, "defocus.threads=2");
    client = service.client();
  }

  @AfterAll
  void stop() {
    if (service != null) {
      service.close();
    }
  }

  static byte[] png(int width, int height, Pictures.Painter painter) {
    return Pictures.file(Pictures.paint(width, height, Channels.RGB, painter), "png");
  }

  /** A grey picture with red squares, each given as its x, y and side. */
  static byte[] squares(int width, int height, int[]... squares) {
    var picture = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    var pen = picture.createGraphics();
    pen.setColor(Color.GRAY);
    pen.fillRect(0, 0, width, height);
    pen.setColor(Color.RED);
    for (int[] square : squares) {
      pen.fillRect(square[0], square[1], square[2], square[2]);
    }
    return Pictures.file(picture, "png", _ -> {});
  }

  /** Each pixel's share of the radius, by row. */
  double[][] shares(String query, byte[] image) {
    return Pictures.plane(client.blur("view=radius&" + query, image).image(), 0);
  }

  Answer inspect(String query, byte[] image) {
    return client.inspect(query, image);
  }
}
