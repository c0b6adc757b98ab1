/** The coded pixels of a JPEG: their frame and scan headers, markers and Huffman codes. */
@NullMarked
package dev.defocus.codec.jpegscan;

import org.jspecify.annotations.NullMarked;
