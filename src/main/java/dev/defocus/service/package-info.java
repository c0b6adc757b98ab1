/** A job's life: admit, decode, blur and encode, within limits and a deadline. */
@NullMarked
package dev.defocus.service;

import org.jspecify.annotations.NullMarked;
