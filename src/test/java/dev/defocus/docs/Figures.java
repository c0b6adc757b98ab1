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
import dev.defocus.testing.Browser;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Portraits;
import dev.defocus.testing.RunningService;
import dev.defocus.work.Workers;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.openqa.selenium.OutputType;

/** Draws the playground's sample, and makes the pictures in docs/images with the product itself. */
public final class Figures {
  private static final Path FOLDER = Path.of("docs/images");
  private static final Path SAMPLE = Path.of("src/main/resources/static/sample");
  private static final String FOCUSED = "radius=48&focusPoint=0.69,0.42";

  /** The pixels between the pictures of a sheet. */
  private static final int GAP = 8;

  private final Client client;
  private final NightScene scene = new NightScene();
  private final byte[] depth = png(scene.depth);
  private final byte[] photo;

  private Figures(Client client) {
    this.client = client;
    this.photo = client.blur("radius=0&format=jpeg&quality=95", png(scene.picture)).ok();
  }

  public static void main(String[] args) throws IOException {
    try (var service = RunningService.start()) {
      var figures = new Figures(service.client());
      figures.sample();
      figures.tasks();
      figures.kernels();
      figures.apertures();
      figures.aboveWhite();
      figures.playground();
    }
    light("niemitalo", new KernelSpec.Published(5));
    light("disc", Design.disc());
  }

  private void sample() throws IOException {
    Files.write(Files.createDirectories(SAMPLE).resolve("night.jpg"), photo);
    Files.write(SAMPLE.resolve("night-depth.png"), depth);
  }

  private void tasks() throws IOException {
    Form mapped = Form.imageWith(photo, "depth", depth);
    Form plain = Form.image(photo);
    sheet(
        "before-after",
        2,
        blur("radius=0&width=900", plain),
        blur(FOCUSED + "&highlights=auto&width=900", mapped));
    sheet(
        "depth-map",
        3,
        blur("radius=0&width=600", plain),
        blur("radius=0&width=600", Form.image(depth)),
        blur(FOCUSED + "&highlights=auto&width=600", mapped));
    sheet(
        "highlights",
        2,
        blur("radius=32&width=700", plain),
        blur("radius=32&highlights=auto&width=700", plain));
    String region = "regions=1000,280,480,440&width=700&";
    sheet("hiding", 2, blur(region + "radius=60", plain), blur(region + "fill=000", plain));

    Form upright = Form.image(png(scene.picture.getSubimage(880, 0, 760, 1140)));
    String frame = "radius=48&highlights=auto&width=640&height=360&fit=";
    sheet(
        "fit",
        3,
        blur(frame + "inside", upright),
        blur(frame + "cover", upright),
        blur(frame + "pad&brightness=0.7", upright));
  }

  private void kernels() throws IOException {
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

  /** The same part of the sample through four apertures. */
  private void apertures() throws IOException {
    List<String> shapes =
        List.of("&blades=6", "&blades=5&roundness=0.4&rotation=20", "&blades=8&aspect=0.6", "");
    var parts = new BufferedImage[shapes.size()];
    for (int i = 0; i < parts.length; i++) {
      var form = Form.imageWith(photo, "depth", depth);
      parts[i] =
          blur(
                  "radius=72&highlights=auto&focusPoint=0.69,0.42" + shapes.get(i),
                  shapes.get(i).isEmpty() ? form.file("aperture", "c", png(heart())) : form)
              .getSubimage(380, 540, 700, 400);
    }
    sheet("apertures", 2, parts);
  }

  /** An Ultra HDR photo whose bulbs are 16 times as bright as they look, without and with that. */
  private void aboveWhite() throws IOException {
    byte[] gains =
        Portraits.withXmp(
            Pictures.file(Pictures.read(png(scene.bulbs)), "jpeg"),
            Portraits.packet(
                "<rdf:Description xmlns:h='http://ns.adobe.com/hdr-gain-map/1.0/'"
                    + " h:GainMapMax='4'/>"));
    byte[] ultraHdr =
        Portraits.withFurther(
            Pictures.file(Pictures.read(png(scene.picture)), "jpeg"), List.of(gains));
    var sides = new BufferedImage[2];
    for (int side = 0; side < 2; side++) {
      byte[] light =
          client
              .blur(
                  FOCUSED + "&width=900&format=tiff&hdr=" + (side == 1),
                  Form.imageWith(ultraHdr, "depth", depth))
              .ok();
      sides[side] = blur("radius=0&bitDepth=8", Form.image(light));
    }
    sheet("above-white", 2, sides);
  }

  /** Shows the sample of the last build, so a new sample takes a second run to appear here. */
  private void playground() throws IOException {
    try (var browser = Browser.start(Path.of("target").toAbsolutePath())) {
      browser.emulate(1300, 920, "light");
      browser.driver().get(client.base() + "/");
      browser.find("#stage[aria-busy=false]");
      byte[] screen = browser.driver().getScreenshotAs(OutputType.BYTES);
      sheet(
          "playground",
          1,
          ImageIO.read(new ByteArrayInputStream(screen)).getSubimage(0, 0, 1280, 900));
    }
  }

  private BufferedImage blur(String query, Form form) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(client.blur(query + "&format=png", form).ok()));
  }

  /** Lays pictures of one height out in rows, and saves them as one JPEG. */
  private void sheet(String name, int columns, BufferedImage... pictures) throws IOException {
    int width =
        Stream.of(pictures).limit(columns).mapToInt(each -> each.getWidth() + GAP).sum() - GAP;
    int rowHeight = pictures[0].getHeight() + GAP;
    var sheet =
        new BufferedImage(
            width, pictures.length / columns * rowHeight - GAP, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = sheet.createGraphics();
    pen.fillRect(0, 0, width, sheet.getHeight());
    int left = 0;
    for (int i = 0; i < pictures.length; i++) {
      left = i % columns == 0 ? 0 : left + pictures[i - 1].getWidth() + GAP;
      pen.drawImage(pictures[i], left, i / columns * rowHeight, null);
    }
    Files.write(
        FOLDER.resolve(name + ".jpg"), client.blur("radius=0&format=jpeg", png(sheet)).ok());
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
