/** JPEG XL, read through libjxl. */
@NullMarked
package dev.defocus.codec.jxl;

import org.jspecify.annotations.NullMarked;
