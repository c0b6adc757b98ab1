package dev.defocus.cli.console;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.defocus.diagnostics.Warning;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Writes and checks a command's JSON. Jackson is slow to load, so a command that writes none avoids
 * this.
 */
public final class Json {
  /** Its settings are those of the service, so that both give the same answers. */
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .changeDefaultPropertyInclusion(
              usual -> usual.withValueInclusion(JsonInclude.Include.NON_NULL))
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private Json() {}

  /** Writes one of the API's answers as a line. */
  public static void write(Object answer, OutputStream out) {
    write(MAPPER.writer(), answer, out);
  }

  public static boolean isObject(byte[] text) {
    try {
      return MAPPER.readTree(text).isObject();
    } catch (JacksonException e) {
      return false;
    }
  }

  public static void writeReport(List<FileResult> results, OutputStream out) {
    ObjectNode report = MAPPER.createObjectNode();
    ArrayNode files = report.putArray("files");
    for (FileResult result : results) {
      ObjectNode file =
          files
              .addObject()
              .put("input", result.input())
              .put("output", result.output())
              .put("status", result.status().code());
      ArrayNode warnings = file.putArray("warnings");
      for (Warning warning : result.warnings()) {
        warnings.addObject().put("code", warning.code().code()).put("detail", warning.detail());
      }
      file.putPOJO("error", result.error());
      if (result.focusPoint() != null) {
        file.putPOJO("focusPoint", result.focusPoint());
      }
    }
    write(MAPPER.writerWithDefaultPrettyPrinter(), report, out);
  }

  /** Fails with the stream's own exception, so that a full disk is reported as one. */
  private static void write(ObjectWriter writer, Object value, OutputStream out) {
    try {
      writer.writeValue(out, value);
      out.write('\n');
    } catch (JacksonException e) {
      throw e.getCause() instanceof IOException cause ? new UncheckedIOException(cause) : e;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
