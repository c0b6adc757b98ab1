/** Decides when work may start: queues, memory budgets and deadlines. */
@NullMarked
package dev.defocus.service.admission;

import org.jspecify.annotations.NullMarked;
