/**
 * Applies the radio rules over time. {@code RadioRules} states the limits, and {@code EmissionSchedule} turns them
 * into the samples at which each transmitter may be on: the carrier's turn on each channel, the sensing tones' duty,
 * and the silence after a transmission. Nothing here is API.
 */
@NullMarked
package org.rfind.radio.internal.rules;

import org.jspecify.annotations.NullMarked;
