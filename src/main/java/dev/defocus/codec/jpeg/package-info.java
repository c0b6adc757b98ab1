/** JPEG, through libjpeg-turbo or the JDK. */
@NullMarked
package dev.defocus.codec.jpeg;

import org.jspecify.annotations.NullMarked;
