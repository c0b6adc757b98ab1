package dev.defocus.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/** A multipart body. */
public final class Form {
  public static final String TYPE = "multipart/form-data; boundary=a-boundary";

  private final ByteArrayOutputStream body = new ByteArrayOutputStream();

  public static Form image(byte[] image) {
    return new Form().file("image", "a", image);
  }

  /** An image and one more file, such as its depth map. */
  public static Form imageWith(byte[] image, String part, byte[] file) {
    return image(image).file(part, "b", file);
  }

  public Form file(String name, String fileName, byte[] contents) {
    return part("name=\"" + name + "\"; filename=\"" + fileName + "\"", contents);
  }

  public Form field(String name, String value) {
    return part("name=\"" + name + "\"", value.getBytes(UTF_8));
  }

  private Form part(String disposition, byte[] contents) {
    body.writeBytes(
        ("--a-boundary\r\nContent-Disposition: form-data; " + disposition + "\r\n\r\n")
            .getBytes(UTF_8));
    body.writeBytes(contents);
    body.writeBytes("\r\n".getBytes(UTF_8));
    return this;
  }

  public byte[] bytes() {
    return (body.toString(ISO_8859_1) + "--a-boundary--\r\n").getBytes(ISO_8859_1);
  }
}
