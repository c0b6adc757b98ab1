package dev.defocus.codec.format;

/** How much of the input's metadata a result keeps. */
public enum MetadataChoice {
  NONE,
  /** Creator, rights, credit and licence. */
  COPYRIGHT,
  /** Every {@link MetadataField} that is kept at all, and an OpenEXR header. */
  KEEP
}
