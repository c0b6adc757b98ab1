package dev.defocus.codec.format;

/**
 * Every field that is read from an input. Nothing else can reach a result, so a position, a
 * thumbnail or a map cannot travel along. The order is that of importance.
 */
public enum MetadataField {
  RIGHTS,
  CREATOR,
  CREDIT,
  USAGE_TERMS,
  WEB_STATEMENT,
  LICENCE,
  LICENSOR_URL,
  ATTRIBUTION_NAME,
  ATTRIBUTION_URL,
  RIGHTS_OWNER,
  RIGHTS_MARKED,
  DATA_MINING,
  SOURCE,
  CREATOR_TITLE,

  // Dates are held as in XMP, such as 2026-05-17T14:30:00+02:00.
  DATE_TAKEN,
  DATE_CREATED,
  DATE_DIGITISED,
  DATE_MODIFIED,

  CAMERA_MAKE,
  CAMERA_MODEL,
  LENS_MAKE,
  LENS_MODEL,

  // These four are held as fractions, such as 1/250.
  EXPOSURE_TIME,
  EXPOSURE_BIAS,
  F_NUMBER,
  FOCAL_LENGTH,

  FOCAL_LENGTH_35MM,
  ISO_SPEED,

  DIGITAL_SOURCE_TYPE,
  TITLE,
  HEADLINE,
  DESCRIPTION,
  ALT_TEXT,
  KEYWORDS,

  // These say where the camera focused, in fractions of the picture as it is stored.
  FOCUS_X,
  FOCUS_Y;

  /** Whether a result may have it. A point in the picture would be wrong once that is framed. */
  public boolean isKept() {
    return compareTo(KEYWORDS) <= 0;
  }

  /** Whether it says who made the picture, or who may use it. */
  public boolean isCopyright() {
    return compareTo(CREATOR_TITLE) <= 0;
  }
}
