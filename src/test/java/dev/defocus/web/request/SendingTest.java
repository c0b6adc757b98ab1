package dev.defocus.web.request;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every way of sending an image and its parameters gives the same answer. */
class SendingTest {
  private static final byte[] PNG = Pictures.file(Pictures.night(300, 200), "png");

  private final Client client = RunningService.sharedClient();
  private final byte[] expected = client.blur("radius=3&edge=clamp", PNG).ok();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "image/jpeg",
        "application/x-www-form-urlencoded",
        "multipart/form-data",
        "application/json",
        "nonsense"
      })
  void rawBodyOfAnyType(String type) {
    assertThat(
            client
                .lenient()
                .send("POST", "/v1/blur?radius=3&edge=clamp", PNG, "Content-Type", type)
                .ok())
        .isEqualTo(expected);
  }

  @Test
  void rawBodyOfNoType() {
    assertThat(client.lenient().send("POST", "/v1/blur?radius=3&edge=clamp", PNG).ok())
        .isEqualTo(expected);
  }

  @Test
  void formFieldsForgiveCaseSpacesAndEmptiness() {
    var form =
        new Form()
            .field("radius", " 3.0\u00a0")
            .file("image", "a.jpg", PNG)
            .field("edge", " Clamp ")
            .field("quality", "")
            .file("file", "", new byte[0]);
    assertThat(client.blur("radius=3", form).ok()).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE"})
  void jsonOptionsWithAByteOrderMark(String charset) {
    String json =
        (charset.equals("UTF-16") ? "" : "\ufeff")
            + "{\"radius\": 3, \"edge\": \"clamp\", \"gamma\": null}";
    var form =
        new Form()
            .file("file", "a", PNG)
            .file("options", "blob", json.getBytes(Charset.forName(charset)));
    assertThat(client.blur("", form).ok()).isEqualTo(expected);
  }

  @Test
  void formWhoseTypeLostItsBoundary() {
    byte[] form = new Form().file("image", "a.png", PNG).field("radius", "3").bytes();
    assertThat(
            client
                .send("POST", "/v1/blur?edge=clamp", form, "Content-Type", "multipart/form-data")
                .ok())
        .isEqualTo(expected);
  }

  @Test
  void relativeRadiusIsAFractionOfTheShorterSide() {
    assertThat(client.blur("relativeRadius=0.015&edge=clamp", PNG).ok()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "*/*|png",
        "image/jpeg|jpeg",
        "image/jpeg, image/*;q=0.1|png",
        "image/png;q=0, image/jpeg, */*;q=0.5|jpeg",
        "application/json|png",
        "?|png"
      })
  void acceptChangesTheFormatOnlyByExcludingIt(String accept, String format) {
    assertThat(
            client.lenient().send("POST", "/v1/blur", PNG, "Accept", accept).header("Content-Type"))
        .isEqualTo("image/" + format);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "holiday 1.PNG|\"holiday 1.jpg\"",
        "../../etc/<b>;x.png|\"b_x.jpg\"",
        "...|\"blurred.jpg\"",
        "été.png|%C3%A9t%C3%A9.jpg"
      })
  void answerCarriesASafeNameAndTimings(String name, String safe) {
    Answer answer = client.blur("format=jpeg", new Form().file("image", name, PNG));
    assertThat(answer.header("Content-Disposition")).endsWith(safe);
    assertThat(answer.header("Server-Timing"))
        .matches("queue;dur=[\\d.]+, decode;dur=[\\d.]+, blur;dur=[\\d.]+, encode;dur=[\\d.]+");
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg"})
  void greyStaysTheGreyItWas(String format) {
    Image grey = Pictures.paint(20, 20, Channels.GREY, (_, _, _) -> 0.4);
    assertThat(Pictures.worstLevels(client.blur("", Pictures.file(grey, format)).image(), grey))
        .isZero();
  }
}
