/**
 * Reads and locates EPC Gen2 tags through a software radio. {@link org.rfind.gen2.RFindReader} is the reader that
 * applications use, {@link org.rfind.gen2.LinkProfile} sets the timing of its link to the tags, and
 * {@link org.rfind.gen2.Health} says how it is doing. {@link org.rfind.gen2.RecordingDecoder} lists the commands and
 * replies in anyone's recording.
 */
@NullMarked
package org.rfind.gen2;

import org.jspecify.annotations.NullMarked;
