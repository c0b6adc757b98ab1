/** How much each pixel is blurred: maps fitted to an image, a tilted plane, and regions. */
@NullMarked
package dev.defocus.lens.map;

import org.jspecify.annotations.NullMarked;
