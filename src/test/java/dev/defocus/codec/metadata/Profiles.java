package dev.defocus.codec.metadata;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.defocus.codec.Coding;
import dev.defocus.codec.png.PngChunks;
import dev.defocus.image.Image;
import dev.defocus.image.Primaries;
import dev.defocus.testing.Pictures;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;

/** ICC profiles for tests. */
public final class Profiles {
  public static final Primaries WIDE =
      Primaries.ofChromaticities(0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06);

  private Profiles() {}

  /** The JDK's sRGB profile with another curve, given as the bytes of its tag. */
  static byte[] rgbWithCurve(String hex) {
    ICC_Profile profile =
        ICC_Profile.getInstance(ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData());
    IntStream.of(
            ICC_Profile.icSigRedTRCTag, ICC_Profile.icSigGreenTRCTag, ICC_Profile.icSigBlueTRCTag)
        .forEach(tag -> profile.setData(tag, HexFormat.of().parseHex(hex)));
    return profile.getData();
  }

  static byte[] linearGrey() {
    return ICC_Profile.getInstance(ColorSpace.CS_GRAY).getData();
  }

  /** An 8-bit look-up table with a lightness of 50 in each of its 16 corners. */
  public static byte[] inksThatAllPrintMidGrey() {
    var table =
        ByteBuffer.allocate(48 + 7 * 256 + 16 * 3).put("mft1\0\0\0\0\4\3\2\0".getBytes(US_ASCII));
    IntStream.range(0, 9).forEach(i -> table.putInt(i % 4 == 0 ? 65536 : 0));
    IntStream.range(0, 4 * 256).forEach(i -> table.put((byte) i));
    IntStream.range(0, 16 * 3).forEach(_ -> table.put((byte) 128));
    IntStream.range(0, 3 * 256).forEach(i -> table.put((byte) i));
    var profile = ByteBuffer.allocate(144 + table.capacity());
    profile
        .putInt(0, profile.capacity())
        .putInt(8, 0x02100000)
        .put(12, "prtrCMYKLab ".getBytes(US_ASCII))
        .put(36, "acsp".getBytes(US_ASCII));
    return profile
        .position(128)
        .putInt(1)
        .put("A2B0".getBytes(US_ASCII))
        .putInt(144)
        .putInt(table.capacity())
        .put(table.array())
        .array();
  }

  /** The sRGB profile, made so long by zeros at its end. */
  public static byte[] padded(int length) {
    byte[] profile = Arrays.copyOf(ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData(), length);
    return ByteBuffer.wrap(profile).putInt(0, length).array();
  }

  public static byte[] inPng(Image image, byte[] profile) throws IOException {
    return Coding.withChunks(
        Pictures.file(image, "png"),
        PngChunks.frame(
            "iCCP", Coding.join("private name\0\0".getBytes(US_ASCII), Coding.deflate(profile))));
  }
}
