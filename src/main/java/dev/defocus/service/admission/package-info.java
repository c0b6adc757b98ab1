/** Queues, memory budgets and deadlines. It uses {@code job}. */
@NullMarked
package dev.defocus.service.admission;

import org.jspecify.annotations.NullMarked;
