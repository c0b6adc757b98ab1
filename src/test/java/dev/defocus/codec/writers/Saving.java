package dev.defocus.codec.writers;

import dev.defocus.image.Image;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One way in which another program saves a picture, and whose reading of it ours must match.
 *
 * @param commands apart by semicolons. They get in.png and in.pnm, and make a file named file.*
 * @param outcome how many levels we may differ by, or the words of our refusal
 */
record Saving(Source source, String commands, String reader, String outcome) {
  private static final Pattern CHOICE = Pattern.compile("\\{([^}]*)}");
  private static final Pattern FILE = Pattern.compile("file\\.\\w+");

  private static final Map<String, String> READERS =
      Map.of(
          "magick",
          "magick FILE[0] -auto-orient -colorspace sRGB -alpha set -depth 16 png64:seen.png",
          "source",
          "vips copy in.png seen.png",
          "vips",
          "vips copy FILE seen.png",
          "djpeg",
          "djpeg -pnm -outfile seen.pnm FILE",
          "dwebp",
          "dwebp FILE -o seen.png",
          "djxl",
          "djxl FILE seen.png",
          "avifdec",
          "avifdec -d 16 FILE seen.png",
          "heif-convert",
          "heif-convert FILE seen.png",
          "tiff2rgba",
          "tiff2rgba FILE plain.tif ; magick plain.tif -alpha set png64:seen.png");

  /** A line stands for each of its sources with every choice among its {a,b}. */
  static List<Saving> listedIn(String table) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/writers", table + ".txt")).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> line.split(" \\| ", -1))
        .flatMap(
            fields ->
                Stream.of(fields[0].toUpperCase(Locale.ROOT).split(" "))
                    .map(Source::valueOf)
                    .flatMap(
                        source ->
                            choices(fields[1])
                                .map(
                                    commands ->
                                        new Saving(source, commands, fields[2], fields[3]))))
        .toList();
  }

  private static Stream<String> choices(String text) {
    Matcher first = CHOICE.matcher(text);
    return first.find()
        ? Stream.of(first.group(1).split(","))
            // A plus stands for a comma within a choice.
            .map(choice -> CHOICE.matcher(text).replaceFirst(choice.replace('+', ',')))
            .flatMap(Saving::choices)
        : Stream.of(text);
  }

  /** Skips the test unless every program is there. */
  void needPrograms() {
    for (String command : (commands + " ; " + READERS.get(reader)).split(" ; ", -1)) {
      Tool.of(command.split(" ", 2)[0], Path.of(""));
    }
  }

  boolean isRefused() {
    return !Character.isDigit(outcome.charAt(0));
  }

  double levels() {
    return Double.parseDouble(outcome);
  }

  byte[] write(int width, int height, Path folder) throws IOException, InterruptedException {
    Image picture = source.paint(width, height);
    Files.write(folder.resolve("in.png"), Pictures.file(picture, "png"));
    Files.write(folder.resolve("in.pnm"), Pnm.write(picture, source == Source.BILEVEL));
    run(commands, folder);
    return Files.readAllBytes(folder.resolve(fileName()));
  }

  /** The reader's picture of the file that {@link #write} left in the folder. */
  Image read(Path folder) throws IOException, InterruptedException {
    run(READERS.get(reader).replace("FILE", fileName()), folder);
    return reader.equals("djpeg")
        ? Pnm.read(Files.readAllBytes(folder.resolve("seen.pnm")))
        : Pictures.read(Files.readAllBytes(folder.resolve("seen.png")));
  }

  private String fileName() {
    return FILE.matcher(commands).results().findFirst().orElseThrow().group();
  }

  private static void run(String commands, Path folder) throws IOException, InterruptedException {
    for (String command : commands.split(" ; ", -1)) {
      String[] words = command.split(" ", 2);
      Tool.of(words[0], folder).run(words[1]);
    }
  }

  @Override
  public String toString() {
    return source + " " + commands;
  }
}
