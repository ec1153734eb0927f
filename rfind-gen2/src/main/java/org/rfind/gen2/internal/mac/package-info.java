/**
 * Gen2's medium access: which command to send, and when. {@code Interrogator} runs a job with one of two ways of
 * sensing, {@code InventorySensing} or {@code ScheduledSensing}. {@code AirScheduler} places their commands, tones and
 * reply windows on the sample clock, within the radio rules, and {@code SlotReceiver} finds out what each slot held.
 * {@code AnchorRounds} fits the site's anchors in among the other tags, when {@code AnchorSchedule} says so.
 * It all runs on the radio's thread. Nothing here is API.
 */
@NullMarked
package org.rfind.gen2.internal.mac;

import org.jspecify.annotations.NullMarked;
