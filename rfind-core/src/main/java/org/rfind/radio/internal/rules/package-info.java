/**
 * Applies the radio rules. A {@code Profile} holds the limits of a {@code RadioRules}. When a reader is built, {@code Emissions}
 * and {@code TonePlan} fit the powers and the hops to them. As it runs, {@code EmissionSchedule} gives the samples at which each
 * transmitter may be on: the carrier's turn on each channel, the sensing tones' duty, and the silence after a transmission. {@code
 * SharedSilence} and {@code SilenceLedger} carry that silence to other readers and processes. Nothing here is API.
 */
@NullMarked
package org.rfind.radio.internal.rules;

import org.jspecify.annotations.NullMarked;
