/** One job's threads, its cancellation and its memory ledger. */
@NullMarked
package dev.defocus.work;

import org.jspecify.annotations.NullMarked;
