/** The kinds of model, where they are installed, and the faces that one finds. */
@NullMarked
package dev.defocus.estimate.model;

import org.jspecify.annotations.NullMarked;
