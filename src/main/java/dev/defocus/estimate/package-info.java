/** Finds depth, a subject and faces in a plain photo, with the ONNX models that are installed. */
@NullMarked
package dev.defocus.estimate;

import org.jspecify.annotations.NullMarked;
