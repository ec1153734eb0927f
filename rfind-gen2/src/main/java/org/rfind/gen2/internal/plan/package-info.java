/**
 * What a reader is asked to do, settled before anything is sent. {@code ReaderSettings} is what the user gave, and
 * {@code ReaderPlan} completes it with defaults and checks it against the radio and the radio rules. {@code HopTable}
 * groups the tones into hops. All of them are immutable. Nothing here is API.
 */
@NullMarked
package org.rfind.gen2.internal.plan;

import org.jspecify.annotations.NullMarked;
