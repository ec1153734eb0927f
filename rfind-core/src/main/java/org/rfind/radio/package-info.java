/**
 * What rfind asks of a radio, and what it may put on the air. A driver implements
 * {@link org.rfind.radio.RadioFrontend} and describes itself with {@link org.rfind.radio.Capabilities}. A
 * {@link org.rfind.radio.HopPlan} lists the tones to sense, {@link org.rfind.radio.RadioRules} holds the legal limits,
 * and {@link org.rfind.radio.Recordings} records any radio and replays it. {@link org.rfind.radio.Comb} and
 * {@link org.rfind.radio.Channelizer} help a driver to send and receive several tones at once.
 */
@NullMarked
package org.rfind.radio;

import org.jspecify.annotations.NullMarked;
