package dev.defocus.service.job;

import dev.defocus.work.Footprint;

/**
 * How busy one lane is at one moment.
 *
 * @param used the memory that its running jobs have reserved
 * @param budget the memory that is set aside for it
 */
public record LaneLoad(int waiting, int running, Footprint used, Footprint budget) {}
