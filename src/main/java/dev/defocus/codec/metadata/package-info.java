/** ICC profiles, H.273 codes and EXIF, whichever file holds them. */
@NullMarked
package dev.defocus.codec.metadata;

import org.jspecify.annotations.NullMarked;
