package dev.defocus.web.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.defocus.diagnostics.BadRequestException;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.options.InputFiles;
import dev.defocus.options.JsonOptions;
import dev.defocus.options.Parameters;
import dev.defocus.options.RawParameter;
import dev.defocus.options.Route;
import dev.defocus.options.Values;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tomcat.util.http.fileupload.MultipartStream;
import org.apache.tomcat.util.http.fileupload.ParameterParser;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/**
 * Reads a blur request's body. The bytes, not the declared type, tell a form from an image: clients
 * label raw images as forms, and pages that set the type by hand lose the form's boundary.
 */
public record BodyReader(Parameters parameters, Uploads uploads) {
  private static final int MAX_FIELD_BYTES = 64 << 10;
  private static final int MAX_PARTS = Parameters.MAX_ENTRIES;

  /**
   * The most bytes of one part's headers. .NET sends a file name of 255 letters twice, in 13 bytes
   * a letter.
   */
  private static final int MAX_HEADER_BYTES = 16 << 10;

  private static final int PEEK_BYTES = 4096;
  private static final int BUFFER_BYTES = 32 << 10;
  private static final Pattern FIRST_BOUNDARY =
      Pattern.compile("^--([ -~]{1,200}?) *\r\n[\\w-]{1,100}:", Pattern.MULTILINE);
  private static final Pattern DISPOSITION =
      Pattern.compile(
          "^content-disposition:(.*)$",
          Pattern.MULTILINE | Pattern.CASE_INSENSITIVE | Pattern.UNIX_LINES);
  private static final Pattern FOLD = Pattern.compile("\r\n[ \t]+");
  private static final Map<String, String> FILE_PARTS =
      Map.of(
          "image",
          InputFiles.IMAGE,
          "file",
          InputFiles.IMAGE,
          "depth",
          InputFiles.DEPTH,
          "mask",
          InputFiles.MASK,
          "aperture",
          InputFiles.APERTURE);

  public void read(HttpServletRequest request, InputStream input) {
    try {
      var body = new PushbackInputStream(input, PEEK_BYTES);
      byte[] start = body.readNBytes(PEEK_BYTES);
      body.unread(start);
      String text = new String(start, ISO_8859_1);
      Matcher boundary = FIRST_BOUNDARY.matcher(text);
      if (boundary.find()
          && text.chars()
              .limit(boundary.start())
              .allMatch(c -> (c >= ' ' && c <= '~') || c == '\r' || c == '\n')) {
        readParts(
            new MultipartStream(body, boundary.group(1).getBytes(ISO_8859_1), BUFFER_BYTES, null));
        // Whatever follows the form must be read before ClientConnection looks at the socket.
        body.transferTo(OutputStream.nullOutputStream());
      } else if (!text.matches("\\s*--[ -~]*--\\s*")) {
        // Anything but a form with no parts is taken for the image itself.
        uploads.store(
            InputFiles.IMAGE,
            fields(request.getHeader(HttpHeaders.CONTENT_DISPOSITION)).get("filename"),
            body);
      }
    } catch (IOException e) {
      throw new BadRequestException(
          ErrorCode.MALFORMED_REQUEST,
          InputFiles.IMAGE,
          "The request body ended early, or is not well-formed multipart. Send it again, and let"
              + " your HTTP client build the form.");
    }
  }

  private void readParts(MultipartStream form) throws IOException {
    form.setHeaderEncoding(UTF_8.name());
    form.setPartHeaderSizeMax(MAX_HEADER_BYTES);
    int count = 0;
    for (boolean more = form.skipPreamble(); more; more = form.readBoundary()) {
      if (++count > MAX_PARTS) {
        throw new BadRequestException(
            InputFiles.IMAGE,
            "The form has more than "
                + MAX_PARTS
                + " parts. Send one image and each parameter once.");
      }
      Matcher disposition = DISPOSITION.matcher(FOLD.matcher(form.readHeaders()).replaceAll(" "));
      Map<String, String> fields = fields(disposition.find() ? disposition.group(1) : null);
      try (InputStream contents = form.newInputStream()) {
        readPart(
            Objects.requireNonNullElse(fields.get("name"), ""), fields.get("filename"), contents);
      }
    }
  }

  private void readPart(String name, @Nullable String fileName, InputStream contents)
      throws IOException {
    String part = FILE_PARTS.get(name);
    if (part != null) {
      uploads.store(part, fileName, contents);
      return;
    }
    byte[] value = contents.readNBytes(MAX_FIELD_BYTES + 1);
    boolean options = name.equals(JsonOptions.NAME);
    if (!options && fileName != null && !Route.BLUR.parameters().contains(name)) {
      parameters.reject(
          Values.shorten(name),
          "Unknown file part "
              + Values.quote(name)
              + ". Name it one of: "
              + String.join(", ", new TreeSet<>(FILE_PARTS.keySet()))
              + ".");
    } else if (value.length > MAX_FIELD_BYTES) {
      parameters.reject(
          Values.shorten(name),
          "The field "
              + Values.quote(name)
              + " is longer than "
              + MAX_FIELD_BYTES
              + " bytes. An image goes in a part named image.");
    } else if (options) {
      JsonOptions.read(value, parameters);
    } else {
      parameters.add(RawParameter.Source.FORM, name, new String(value, UTF_8));
    }
  }

  private static Map<String, String> fields(@Nullable String disposition) {
    var parser = new ParameterParser();
    parser.setLowerCaseNames(true);
    try {
      return parser.parse(disposition, ';');
    } catch (IllegalArgumentException badlyEncoded) {
      // A badly encoded file name is dropped, and the fields before it are kept.
      int name = requireNonNull(disposition).toLowerCase(Locale.ROOT).indexOf("filename");
      return name < 0 ? Map.of() : fields(disposition.substring(0, name));
    }
  }
}
