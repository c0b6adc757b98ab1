package dev.defocus.codec.format;

/** A codec's process is gone through no fault of the file. The message is for whoever sent it. */
public final class CodecUnavailable extends RuntimeException {

  public CodecUnavailable(String message) {
    super(message);
  }
}
