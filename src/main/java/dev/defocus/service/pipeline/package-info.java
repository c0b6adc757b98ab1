/**
 * The stages of one job and their cost: {@code JobPlanner} makes a {@code JobPlan} of an {@code
 * InputStage}, a blur and an {@code OutputStage}.
 */
@NullMarked
package dev.defocus.service.pipeline;

import org.jspecify.annotations.NullMarked;
