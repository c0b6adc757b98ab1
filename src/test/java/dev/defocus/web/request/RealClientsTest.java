package dev.defocus.web.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.codec.Coding;
import dev.defocus.image.Image;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Requests as real clients write them, and the slips that their users make. */
class RealClientsTest {

  private static final Image SCENE = Pictures.night(120, 80);
  private static final byte[] PNG = Pictures.file(SCENE, "png");

  private final Client client = RunningService.sharedClient().lenient();

  private Answer sendPart(String headers) {
    byte[] form =
        Coding.join(
            ("--x\r\n" + headers + "\r\n\r\n").getBytes(UTF_8),
            PNG,
            "\r\n--x--\r\n".getBytes(UTF_8));
    return client.send("POST", "/v1/blur", form, "Content-Type", "multipart/form-data; boundary=x");
  }

  @Test
  void theLongestNameThatDotNetSends() {
    String name = "海".repeat(251) + ".png";
    Answer answer =
        sendPart(
            "Content-Disposition: form-data; name=image; filename=\"=?utf-8?B?%s?=\"; filename*=utf-8''%s"
                .formatted(
                    Base64.getEncoder().encodeToString(name.getBytes(UTF_8)),
                    URLEncoder.encode(name, UTF_8)));
    assertThat(answer.ok()).isEqualTo(client.blur("", PNG).ok());
    assertThat(answer.header("Content-Disposition")).contains("%E6%B5%B7");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X-Trace: 1\r\nContent-Disposition: form-data; name=\"image\"",
        "MIME-Version: 1.0\r\nContent-Length: 3\r\ncontent-disposition:form-data;name=file",
        "Content-Disposition: form-data;\r\n\tname=\"image\";\r\n filename=\"a.png\"",
        "Content-Disposition: form-data; filename=\"a\u2028b.png\"; name=\"image\"",
        "Content-Disposition: form-data; name=image; filename*=utf-8''%zz%",
        "Content-Disposition: form-data; name=image; filename*=nonsense''a.png",
        "Content-Disposition: form-data; name=image; filename=\"=?utf-8?B?*?=\""
      })
  void aPartsHeaders(String headers) {
    assertThat(sendPart(headers).ok()).isEqualTo(client.blur("", PNG).ok());
  }

  @Test
  void whatClientsAddByThemselvesIsIgnored() {
    var form = new Form().field("_charset_", "UTF-8").file("image", "a", PNG);
    assertThat(client.blur("_=1766000000", form).ok()).isEqualTo(client.blur("", PNG).ok());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          profile=1&profile=1&profile=0.5 | profile=1,1,0.5
          profile[]=1&profile[]=1&profile[]=0.5 | profile=1,1,0.5
          profile[0]=1&profile[10]=0.5&profile[2]=1 | profile=1,1,0.5
          profile=1,1,0.5&profile=1,1,0.5 | profile=1,1,0.5
          tilt=0&focusPoint=0.2&focusPoint=0.2 | tilt=0&focusPoint=0.2,0.2
          coefficients=1&coefficients=0&coefficients=1&coefficients=0 | coefficients=1,0,1,0
          regions=5,5,30,30&regions=60,9,20,20 | regions=5,5,30,30,60,9,20,20
          regions[0][0]=5&regions[0][1]=6&regions[0][2]=30&regions[0][3]=31 | regions=5,6,30,31
          """)
  @Tag("slow")
  void aListUnderRepeatedKeys(String repeated, String plain) {
    byte[] expected = client.blur(plain, PNG).ok();
    assertThat(client.blur(repeated, PNG).ok()).isEqualTo(expected);
    var form = Form.image(PNG);
    Stream.of(repeated.split("&", -1))
        .map(pair -> pair.split("=", 2))
        .forEach(pair -> form.field(pair[0], pair[1]));
    // Beside the same list in the query, it is the same value and not a longer one.
    assertThat(client.blur(plain, form).ok()).isEqualTo(expected);
  }

  @Test
  void theLongestListANumberAtATime() {
    List<String> numbers =
        IntStream.range(0, 1024).mapToObj(i -> "" + (i % 4 < 2 ? i % 70 : 3)).toList();
    var form = Form.image(PNG);
    numbers.forEach(number -> form.field("regions", number));
    assertThat(client.blur("", form).ok())
        .isEqualTo(client.blur("regions=" + String.join(",", numbers), PNG).ok());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          radius=3&radius=4 | different values
          profile=1,0&profile=1,1,0 | different values
          tilt=0&focusPoint=0.1,0.2&focusPoint=0.3,0.4 | different values
          tilt=0&focusPoint=0.1&focusPoint=0.2&focusPoint=0.3 | That is 3
          radius=[object%20Object] | JavaScript
          options=[object%20Object] | JSON.stringify
          [object%20Object] | JavaScript
          sigma=3 | Did you mean radius? With kernel=gaussian
          blur=3 | Did you mean radius?
          size=3 | /v1/kernel/preview, not to /v1/blur. Did you mean radius?
          focus_point=0,0 | Did you mean focusPoint?
          Radius=3 | Did you mean radius?
          widht=3 | Did you mean width?
          q=80 | Did you mean quality?
          highlight=1 | Did you mean highlights?
          depth=map.png | curl -F depth=@file
          zebra=3 | 'zebra'. The parameters are listed
          token=3 | 'token'. The parameters are listed
          """)
  void aWrongParameter(String query, String words) {
    assertThat(client.blur(query, PNG).problem(400)).contains(words);
  }

  @Test
  void theRadiusThatIsSuggestedForASigmaGivesThatGaussian() {
    JsonNode weights =
        client.get("/v1/kernel?kernel=gaussian&radius=11.8").json().at("/terms/0/horizontal");
    int middle = weights.size() / 2;
    assertThat(weights.get(middle + 10).asDouble() / weights.get(middle).asDouble())
        .isCloseTo(Math.exp(-0.5), within(0.005));
  }

  private void assertNamed(byte[] body, String words) {
    Answer answer = client.blur("", body);
    assertThat(answer.status()).isIn(415, 422);
    assertThat(answer.problem(answer.status())).contains(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rgb.jpg",
        "turned.webp",
        "pages.tif",
        "animated.gif",
        "runs.bmp",
        "opaque.heic",
        "p3.avif",
        "parts.exr",
        "png"
      })
  void bytesThatWereTakenForText(String name) {
    byte[] file = name.equals("png") ? PNG : Coding.fixture(name);
    String letters = new String(file, ISO_8859_1);
    assertNamed(letters.replaceAll("[\0\r\n]", "").getBytes(ISO_8859_1), "--data-binary");
    assertNamed(new String(file, UTF_8).getBytes(UTF_8), "UTF-8");
    if (name.matches("png|rgb.jpg")) {
      assertNamed(letters.getBytes(UTF_8), "UTF-8");
      assertNamed(letters.getBytes(StandardCharsets.US_ASCII), "UTF-8");
      assertNamed(("\ufeff" + letters).getBytes(StandardCharsets.UTF_16LE), "UTF-8");
    }
    assertThat(client.blur("", Arrays.copyOf(file, 30)).text()).doesNotContain("curl -d", "UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [object Object] | [object Object]
          [object FileList] | JavaScript
          undefined | missing value
          blob:null/1-2 | Blob
          System.Byte[] | object's name
          b'\\x89PNG | object's name
          137,80,78,71,13,10,26,10,0 | list of numbers
          radius=3&image=%89PNG | multipart
          {} | JSON
          """)
  void textInPlaceOfAFile(String text, String words) {
    assertNamed(text.getBytes(UTF_8), words);
    assertThat(client.blur("", new Form().field("image", text)).problem(415)).contains(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/", "/docs", "/openapi.yaml", "/sample/night.jpg"})
  void aRangePastTheEndIsIgnoredOrExplained(String path) {
    Answer answer = client.get(path, "Range", "bytes=99999999-");
    if (path.startsWith("/sample")) {
      assertThat(answer.problem(416)).contains("Range");
    } else {
      assertThat(answer.ok()).isEqualTo(client.get(path).ok());
    }
  }
}
