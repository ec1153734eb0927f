/**
 * From what a listening radio hears to reads, with no command to go by. A {@code DwellAnalyser} takes one tone's {@code Visit}s.
 * In each, the {@code ReplyFinder} looks for every tag of the {@code Roster} with a {@code SignSearch}, follows each candidate's
 * clock with a {@code ClockFit}, and has the {@code ReplyJudge} say whose reply it is. What is left over and strong goes from the
 * {@code BurstFinder} to the {@code BurstDecoder}, which learns new EPCs. A {@code ReplySum} adds up each tag's replies, and the
 * {@code ReferenceLook}s take out the retune's phase. Nothing here is API.
 */
@NullMarked
package org.rfind.gen2.internal.listen;

import org.jspecify.annotations.NullMarked;
