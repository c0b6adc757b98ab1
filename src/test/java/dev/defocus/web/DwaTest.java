package dev.defocus.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.Tool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * OpenEXR's DWA compression, against OpenImageIO. With a library that is known to decode it
 * wrongly, every file must be refused.
 */
@Tag("libraries")
@Tag("slow")
class DwaTest {
  private static final Image LAMPS = Lights.lamps(70, 30);
  private static final String FIVE_CHANNELS =
      "lamps.tif z.tif --chappend z.tif --chappend --chnames R,G,B,A,Z";

  private final Client client = RunningService.sharedClient();
  private Tool oiio;

  @BeforeEach
  void findTools(@TempDir Path folder) throws IOException {
    Coding.needsOpenExr();
    Image slope = Pictures.paint(LAMPS.layout().with(Channels.GREY), (_, y, _) -> (y + 1) / 32.0);
    oiio =
        Tool.of("oiiotool", folder)
            .given("lamps.tif", Lights.tiff(LAMPS))
            .given("z.tif", Lights.tiff(slope));
  }

  /** Checks the refusal, and returns true, if the library is one that decodes DWA wrongly. */
  private static boolean isRefusedForTheLibrary(Answer answer) {
    boolean faulty =
        Coding.NATIVE.libraries().get("exr").matches(".* 3\\.(1\\.(\\d|1[0-2])|2\\.[0-3])");
    if (faulty) {
      assertThat(answer.problem(415)).contains("DWA", "3.1.13");
    }
    return faulty;
  }

  private Answer light(byte[] exr) {
    return client.blur("radius=0&format=tiff", exr);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lamps.tif -d half",
        "lamps.tif -d float",
        "lamps.tif -d half --tile 32 16",
        "lamps.tif -d half --chnames albedo.R,albedo.G,albedo.B",
        "lamps.tif -d half --chnames red,green,blue",
        "lamps.tif z.tif --chappend z.tif --chappend --chnames R,G,B,mask.A,Z -d half",
        "lamps.tif z.tif --chappend z.tif --chappend --chnames R,G,B,mask.A,Z --tile 64 16"
      })
  void isReadAsOthersReadIt(String making) throws Exception {
    for (String compression : List.of("dwaa", "dwab")) {
      Answer ours = light(oiio.make("%s --compression %s -o a.exr".formatted(making, compression)));
      if (!isRefusedForTheLibrary(ours)) {
        Image theirs =
            Pictures.read(oiio.make("a.exr --ch 0,1,2 -d float --compression none -o b.tif"));
        assertThat(Lights.meanError(ours.image(), theirs)).isLessThan(1e-3);
      }
    }
  }

  /** A file of one chunk, with the places of the chunk's counters and of its deflated channels. */
  private record OneChunk(ByteBuffer file, int counters, int deflated) {
    byte[] bytes() {
      byte[] bytes = new byte[file.capacity()];
      file.get(0, bytes);
      return bytes;
    }

    long get(int counter) {
      return file.getLong(counters + 8 * counter);
    }

    void set(int counter, long value) {
      file.putLong(counters + 8 * counter, value);
    }
  }

  private OneChunk oneChunk() throws Exception {
    byte[] exr = oiio.make(FIVE_CHANNELS + " -d half --compression dwaa -o a.exr");
    ByteBuffer file = ByteBuffer.wrap(exr).order(ByteOrder.LITTLE_ENDIAN);
    // The table of chunks has one entry, which points just past itself.
    int table = 8;
    while (file.getLong(table) != table + 8) {
      table++;
    }
    int counters = table + 16;
    return new OneChunk(file, counters, counters + 88 + file.getShort(counters + 88));
  }

  private void assertDamaged(OneChunk chunk) {
    Answer answer = light(chunk.bytes());
    if (!isRefusedForTheLibrary(answer)) {
      assertThat(answer.code(422)).isEqualTo("damaged-image");
    }
  }

  /** The counters are the sizes of the deflated, lossy and run-length coded data. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9})
  void aChunkThatLacksDataIsRefused(int counter) throws Exception {
    OneChunk chunk = oneChunk();
    assertThat(chunk.get(counter)).isPositive();
    chunk.set(counter, 0);
    assertDamaged(chunk);
  }

  @Test
  void aChunkWhoseDeflatedDataEndsEarlyIsRefused() throws Exception {
    OneChunk chunk = oneChunk();
    chunk.file.put(chunk.deflated, Arrays.copyOf(Coding.deflate(new byte[9]), (int) chunk.get(2)));
    assertDamaged(chunk);
  }

  @Test
  void aChunkOfAVersionWithoutRulesIsRead() throws Exception {
    OneChunk chunk = oneChunk();
    Answer withRules = light(chunk.bytes());
    if (!isRefusedForTheLibrary(withRules)) {
      int rules = chunk.deflated - chunk.counters - 88;
      chunk.set(0, 1);
      chunk.file.putInt(chunk.counters - 4, chunk.file.getInt(chunk.counters - 4) - rules);
      byte[] exr = chunk.bytes();
      System.arraycopy(
          exr, chunk.deflated, exr, chunk.deflated - rules, exr.length - chunk.deflated);
      assertThat(light(Arrays.copyOf(exr, exr.length - rules)).ok()).isEqualTo(withRules.ok());
    }
  }
}
