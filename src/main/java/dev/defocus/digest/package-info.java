/** The hash that tells contents apart, such as pictures, apertures, keys and builds. */
@NullMarked
package dev.defocus.digest;

import org.jspecify.annotations.NullMarked;
