package dev.defocus.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A blur request on a bare socket, sent a piece at a time. */
public record RawUpload(Socket socket) implements AutoCloseable {
  public static RawUpload start(Client client, String query, long length, String... headers)
      throws IOException {
    var upload = new RawUpload(new Socket(client.base().getHost(), client.base().getPort()));
    upload.socket.setSoTimeout(60_000);
    String head =
        "POST /v1/blur?" + query + " HTTP/1.1\r\nHost: test\r\nContent-Length: " + length + "\r\n";
    return upload.send(
        (head + Stream.of(headers).map(h -> h + "\r\n").collect(Collectors.joining()) + "\r\n")
            .getBytes(ISO_8859_1));
  }

  public RawUpload send(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
    return this;
  }

  /** The answer's head, and its body to the last byte that the head promises. */
  public String answer() throws IOException {
    var head = new StringBuilder();
    while (head.indexOf("\r\n\r\n") < 0) {
      int next = socket.getInputStream().read();
      assertThat(next).as("the next byte after " + head).isNotNegative();
      head.append((char) next);
    }
    Matcher length = Pattern.compile("Content-Length: (\\d+)").matcher(head);
    byte[] body = new byte[length.find() ? Integer.parseInt(length.group(1)) : 0];
    new DataInputStream(socket.getInputStream()).readFully(body);
    return head + new String(body, ISO_8859_1);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
