package dev.defocus.docs;

import dev.defocus.engine.Engine;
import dev.defocus.engine.plane.Edge;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.kernel.Kernels;
import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.lens.Blurs;
import dev.defocus.lens.Lens;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.lens.optics.Radius;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Portraits;
import dev.defocus.testing.RunningService;
import dev.defocus.work.Workers;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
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

    var form = Form.imageWith(photo, "depth", png(scene.depth));
    byte[] blurred =
        client.blur("radius=48&highlights=0.75&focusPoint=0.69,0.42&format=png", form).ok();
    apertures(client, photo, png(scene.depth));
    aboveWhite(client, scene);
    var pair = new BufferedImage(1808, 600, BufferedImage.TYPE_INT_RGB);
    Graphics2D sheet = pair.createGraphics();
    sheet.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    sheet.drawImage(scene.picture, 0, 0, 900, 600, null);
    sheet.drawImage(ImageIO.read(new ByteArrayInputStream(blurred)), 908, 0, 900, 600, null);
    Files.write(
        FOLDER.resolve("before-after.jpg"), client.blur("radius=0&format=jpeg", png(pair)).ok());
  }

  /** The same part of the sample through four apertures. */
  private static void apertures(Client client, byte[] photo, byte[] depth) throws IOException {
    List<String> shapes =
        List.of("&blades=6", "&blades=5&roundness=0.4&rotation=20", "&blades=8&aspect=0.6", "");
    var sheet = new BufferedImage(1408, 808, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < shapes.size(); i++) {
      var form = Form.imageWith(photo, "depth", depth);
      byte[] blurred =
          client
              .blur(
                  "radius=72&highlights=0.85&focusPoint=0.69,0.42&format=png" + shapes.get(i),
                  shapes.get(i).isEmpty() ? form.file("aperture", "c", png(heart())) : form)
              .ok();
      sheet
          .createGraphics()
          .drawImage(
              ImageIO.read(new ByteArrayInputStream(blurred)).getSubimage(480, 540, 700, 400),
              i % 2 * 708,
              i / 2 * 408,
              null);
    }
    Files.write(
        FOLDER.resolve("apertures.jpg"), client.blur("radius=0&format=jpeg", png(sheet)).ok());
  }

  /** An Ultra HDR photo whose bulbs are 16 times as bright as they look, without and with that. */
  private static void aboveWhite(Client client, NightScene scene) throws IOException {
    Image shown = Pictures.read(png(scene.picture));
    Image bulbs = Pictures.read(png(scene.bulbs));
    byte[] gains =
        Portraits.withXmp(
            Pictures.file(bulbs, "jpeg"),
            Portraits.packet(
                "<rdf:Description xmlns:h='http://ns.adobe.com/hdr-gain-map/1.0/'"
                    + " h:GainMapMax='4'/>"));
    byte[] photo = Portraits.withFurther(Pictures.file(shown, "jpeg"), List.of(gains));
    String blur = "radius=48&focusPoint=0.69,0.42&width=900&format=tiff&hdr=";
    var pair = new BufferedImage(1808, 600, BufferedImage.TYPE_INT_RGB);
    for (int side = 0; side < 2; side++) {
      var form = Form.imageWith(photo, "depth", png(scene.depth));
      byte[] light = client.blur(blur + (side == 1), form).ok();
      byte[] clipped = client.blur("radius=0&format=png&bitDepth=8", light).ok();
      pair.createGraphics()
          .drawImage(ImageIO.read(new ByteArrayInputStream(clipped)), 908 * side, 0, null);
    }
    Files.write(
        FOLDER.resolve("above-white.jpg"), client.blur("radius=0&format=jpeg", png(pair)).ok());
  }

  private static BufferedImage heart() {
    var outline = new Path2D.Double();
    outline.moveTo(100, 195);
    outline.curveTo(-85, 65, 45, -50, 100, 50);
    outline.curveTo(155, -50, 285, 65, 100, 195);
    var picture = new BufferedImage(200, 200, BufferedImage.TYPE_BYTE_GRAY);
    picture.createGraphics().fill(outline);
    return picture;
  }

  private static byte[] png(BufferedImage picture) {
    return Pictures.file(picture, "png", _ -> {});
  }

  /** One pixel of light, strong enough for its disc to be four times white. */
  private static void light(String name, KernelSpec spec) throws IOException {
    int radius = 100;
    var layout = new Layout(281, 281, Channels.GREY, SampleType.FLOAT);
    Image point =
        Pictures.paint(
                layout, (x, y, _) -> x == 140 && y == 140 ? 4 * Math.PI * radius * radius : 0)
            .with(ColourEncoding.of(ToneCurve.LINEAR));
    Image result = Pictures.blank(layout.with(SampleType.BYTE));
    Blurs.render(
        new Lens(Engine.fastest()),
        point,
        List.of(),
        new Kernels().resolve(spec),
        new BlurOptions(
            new BlurMode.Uniform(),
            new Radius.Absolute(radius),
            1,
            null,
            Edge.CLAMP,
            Highlights.NONE),
        result,
        Workers.SERIAL);
    Files.write(FOLDER.resolve("light-" + name + ".png"), Pictures.file(result, "png"));
  }
}
