package dev.defocus.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tools.jackson.databind.json.JsonMapper;

/** Writes and reads metadata with ExifTool. Arguments go through a file, so any text is safe. */
public record ExifTool(Tool tool) {
  public static ExifTool in(Path folder) {
    return new ExifTool(Tool.of("exiftool", folder));
  }

  /** The file with these assignments, such as {@code EXIF:Artist=A studio}. */
  public byte[] write(byte[] file, String extension, List<String> assignments)
      throws IOException, InterruptedException {
    String arguments =
        assignments.stream().map(each -> "-" + each + "\n").collect(Collectors.joining());
    return tool.given("arguments", arguments.getBytes(UTF_8))
        .given("tagged." + extension, file)
        .make("-@ arguments -overwrite_original tagged." + extension);
  }

  /** Each tag under its kind and name, such as {@code XMP:Rights}. Lists are joined by commas. */
  public Map<String, String> read(byte[] file) throws IOException, InterruptedException {
    String json = tool.given("read", file).run("-j -n -G0 -a -sep , -all -validate -warning read");
    return JsonMapper.shared().readTree(json).get(0).properties().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().asString()));
  }
}
