package dev.defocus.codec.png;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.defocus.codec.metadata.Cicp;
import dev.defocus.codec.metadata.IccProfiles;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Primaries;
import dev.defocus.image.ToneCurve;
import dev.defocus.work.MemoryLedger;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** What a PNG's colour chunks mean, in the standard's order of precedence. */
final class PngColour {
  private static final List<String> CHUNKS = List.of("sRGB", "gAMA", "cHRM");
  private static final double UNIT = 100_000;

  /** How many bytes after a profile are read in search of the end of its stream. */
  private static final int MAX_PADDING = 1 << 16;

  private PngColour() {}

  static ColourEncoding read(PngChunks chunks, boolean grey, Warnings warnings) {
    ColourEncoding colour =
        chunks.find("sRGB").isPresent()
            ? ColourEncoding.SRGB
            : ColourEncoding.of(curve(chunks), primaries(chunks));
    Optional<Bytes> profile = chunks.find("iCCP");
    if (profile.isPresent()) {
      colour = IccProfiles.read(inflate(profile.get()), grey, colour, warnings);
    }
    List<byte[]> kept = new ArrayList<>();
    if (colour.profile() != null) {
      // The profile's name is free text, which is not ours to pass on.
      kept.add(profileChunk(colour.profile()));
    }
    CHUNKS.forEach(
        name ->
            chunks
                .find(name)
                .filter(chunk -> chunk.size() <= 32)
                .ifPresent(chunk -> kept.add(PngChunks.frame(name, chunk.toArray()))));
    Optional<PngCicp> codes = chunks.find("cICP").flatMap(chunk -> PngCicp.read(chunk, warnings));
    codes.ifPresent(cicp -> kept.add(cicp.chunk()));
    Optional<ColourEncoding> named = codes.flatMap(cicp -> cicp.encoding(warnings));
    if (named.isPresent()) {
      colour = named.get();
    } else if (profile.isPresent() && colour.profile() == null) {
      // Without the profile, the other chunks may no longer say what the values mean.
      return colour;
    }
    return colour.withPngChunks(kept);
  }

  /** The whole chunks that state an encoding. */
  static List<byte[]> chunksFor(ColourEncoding colour) {
    if (colour.hdrCurve().isPresent()) {
      return List.of(
          new PngCicp(Cicp.primariesFor(colour.primaries()), Cicp.transferOf(colour), true)
              .chunk());
    }
    return !colour.pngChunks().isEmpty() || colour.profile() == null
        ? colour.pngChunks()
        : List.of(profileChunk(colour.profile()));
  }

  private static ToneCurve curve(PngChunks chunks) {
    double gamma =
        chunks
            .find("gAMA")
            .filter(chunk -> chunk.size() == 4)
            .map(chunk -> UNIT / chunk.u32(0))
            .orElse(2.2);
    // The standard tells writers of sRGB to state a gamma of 2.2, and many state nothing else.
    return Math.abs(gamma - 2.2) < 0.01 || gamma < 0.1 || gamma > 10
        ? ToneCurve.SRGB
        : ToneCurve.power(gamma);
  }

  private static @Nullable Primaries primaries(PngChunks chunks) {
    return chunks
        .find("cHRM")
        .filter(chunk -> chunk.size() == 32)
        .map(
            chunk ->
                Primaries.ofChromaticities(
                    IntStream.range(0, 8).mapToDouble(i -> chunk.u32(4L * i) / UNIT).toArray()))
        .orElse(null);
  }

  /** The profile in an iCCP chunk, or no bytes if it is broken. */
  private static Bytes inflate(Bytes chunk) {
    int nameEnd = chunk.text(0, (int) Math.min(80, chunk.size())).indexOf(0);
    try (var profile =
        new InflaterInputStream(chunk.from(Math.min(chunk.size(), nameEnd + 2L)).stream())) {
      // A profile starts with its length, so it can be charged for before it is unpacked.
      byte[] start = profile.readNBytes(Integer.BYTES);
      int length = new Bytes(start).s32(0);
      OutsideFileException.check(start.length, (long) length - start.length, IccProfiles.MAX_BYTES);
      MemoryLedger.keep(length);
      byte[] whole = Arrays.copyOf(start, length);
      new DataInputStream(profile).readFully(whole, start.length, length - start.length);
      // Reading on to the end of the stream verifies its checksum.
      profile.readNBytes(MAX_PADDING);
      return new Bytes(whole);
    } catch (IOException | OutsideFileException broken) {
      return new Bytes(new byte[0]);
    }
  }

  private static byte[] profileChunk(byte[] profile) {
    var contents = new ByteArrayOutputStream();
    contents.writeBytes("ICC profile\0\0".getBytes(US_ASCII));
    try (var compressed = new DeflaterOutputStream(contents)) {
      compressed.write(profile);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return PngChunks.frame("iCCP", contents.toByteArray());
  }
}
