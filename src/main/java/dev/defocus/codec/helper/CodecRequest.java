package dev.defocus.codec.helper;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.spi.Header;
import dev.defocus.image.Layout;
import java.io.Serializable;

/**
 * What a helper is asked to do. The bytes to work on follow it.
 *
 * @param bytes how many those are: a file's, or an image's samples
 */
record CodecRequest(Format format, Task task, long bytes, int threads) implements Serializable {

  sealed interface Task extends Serializable {}

  record Describe(FilePart part) implements Task {}

  record Decode(FilePart part, Layout layout) implements Task {}

  record Encode(Header image, OutputSettings settings) implements Task {}
}
