/** JPEG, through libjpeg-turbo or the JDK. It uses the shared rooms, and no other format. */
@NullMarked
package dev.defocus.codec.jpeg;

import org.jspecify.annotations.NullMarked;
