package dev.defocus.web;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.defocus.digest.Sha256;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** Names this build, so that a cache of results can tell when they may have changed. */
public final class BuildVersion {
  private static final int DIGEST_BYTES = 6;

  /** The project's version, then a plus sign and a digest of its code and data. */
  public static final String VALUE = read();

  private BuildVersion() {}

  /** The digest follows the code, so it changes even if nobody raises the version. */
  private static String read() {
    try {
      MessageDigest digest = Sha256.start();
      List<String> files = new ArrayList<>();
      for (Resource file :
          new PathMatchingResourcePatternResolver().getResources("classpath*:dev/defocus/**/*.*")) {
        files.add(HexFormat.of().formatHex(digest.digest(file.getContentAsByteArray())));
      }
      // Folders and jars list their files in different orders.
      files.stream().sorted().forEach(file -> digest.update(file.getBytes(US_ASCII)));
      String version =
          new ClassPathResource("version.txt", BuildVersion.class).getContentAsString(US_ASCII);
      return version.strip() + "+" + HexFormat.of().formatHex(digest.digest(), 0, DIGEST_BYTES);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }
}
