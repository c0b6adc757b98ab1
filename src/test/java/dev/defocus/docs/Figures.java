package dev.defocus.docs;

import dev.defocus.engine.Engine;
import dev.defocus.engine.plane.Edge;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Depth;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.ToneCurve;
import dev.defocus.kernel.Kernels;
import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.lens.Blurs;
import dev.defocus.lens.Lens;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.lens.optics.Optics;
import dev.defocus.lens.optics.Radius;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.work.Workers;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;

/** Draws the playground's sample, and makes the pictures in docs/images with the product itself. */
public final class Figures {
  private static final Path FOLDER = Path.of("docs/images");

  private static final Path SAMPLE = Path.of("src/main/resources/static/sample");

  private Figures() {}

  public static void main(String[] args) throws IOException {
    try (var service = RunningService.start()) {
      Client client = service.client();
      sample(client);
      for (String kernel : List.of("disc", "ring", "bubble", "soft", "gaussian")) {
        Files.write(
            FOLDER.resolve("bokeh-" + kernel + ".png"),
            client.get("/v1/kernel/preview?view=bokeh&size=140&kernel=" + kernel).ok());
      }
      for (String view : List.of("profile", "components")) {
        Files.write(
            FOLDER.resolve(view + ".png"), client.get("/v1/kernel/preview?view=" + view).ok());
      }
    }
    light("niemitalo", new KernelSpec.Published(5));
    light("disc", Design.disc());
  }

  private static void sample(Client client) throws IOException {
    var scene = new NightScene();
    byte[] photo = client.blur("radius=0&format=jpeg&quality=95", png(scene.picture)).ok();
    Files.write(Files.createDirectories(SAMPLE).resolve("night.jpg"), photo);
    Files.write(SAMPLE.resolve("night-depth.png"), png(scene.depth));

    var form = new Form().file("image", "a", photo).file("depth", "b", png(scene.depth));
    byte[] blurred =
        client.blur("radius=48&highlights=0.75&focusPoint=0.69,0.42&format=png", form).ok();
    var pair = new BufferedImage(1808, 600, BufferedImage.TYPE_INT_RGB);
    Graphics2D sheet = pair.createGraphics();
    sheet.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    sheet.drawImage(scene.picture, 0, 0, 900, 600, null);
    sheet.drawImage(ImageIO.read(new ByteArrayInputStream(blurred)), 908, 0, 900, 600, null);
    Files.write(
        FOLDER.resolve("before-after.jpg"), client.blur("radius=0&format=jpeg", png(pair)).ok());
  }

  private static byte[] png(BufferedImage picture) {
    return Pictures.file(picture, "png", _ -> {});
  }

  /** One pixel of light, strong enough for its disc to be four times white. */
  private static void light(String name, KernelSpec spec) throws IOException {
    int radius = 100;
    var layout = new Layout(281, 281, Channels.GREY, Depth.FLOAT);
    Image point =
        Pictures.paint(
                layout, (x, y, _) -> x == 140 && y == 140 ? 4 * Math.PI * radius * radius : 0)
            .with(ColourEncoding.of(ToneCurve.LINEAR));
    Image result = Pictures.blank(layout.with(Depth.BYTE));
    Blurs.plan(
            new Lens(Engine.fastest()),
            point,
            new Kernels().resolve(spec),
            new Optics(new Radius.Absolute(radius), 1, null, Edge.CLAMP, Highlights.NONE),
            result)
        .run(point, result, Workers.SERIAL);
    Files.write(FOLDER.resolve("light-" + name + ".png"), Pictures.file(result, "png"));
  }
}
