package dev.defocus.testing;

import dev.defocus.codec.Codecs;
import dev.defocus.options.Accepted;
import dev.defocus.options.BlurBinder;
import dev.defocus.options.InputFiles;
import dev.defocus.options.Parameters;
import dev.defocus.options.RawParameter;
import dev.defocus.options.Route;
import dev.defocus.service.job.BlurRequest;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;

/** Makes blur requests through the binders, as a caller without a server does. */
public final class Requests {
  private Requests() {}

  /** Each pair is a parameter, such as {@code radius=3}. */
  public static BlurRequest of(
      Codecs codecs, Map<String, MemorySegment> files, List<String> pairs) {
    var given = new Parameters(Route.BLUR);
    pairs.forEach(
        pair -> given.add(RawParameter.Source.QUERY, pair.split("=", 2)[0], pair.split("=", 2)[1]));
    return BlurBinder.bind(
        given, new InputFiles(files), codecs.outputFormats(), Accepted.anyOf(codecs.writable()));
  }
}
