package org.rfind.gen2.internal.mac;

import java.util.ArrayList;
import java.util.List;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.plan.Anchors;

/**
 * Finds EPCs with no ACK: it walks the tree of the bits in the tags' memory, asking at each branch by Select and Query
 * whether any tag is there. A leaf counts only if the tag also holds the CRC that those bits should have.
 */
final class SelectTreeWalk {
    private static final int MOST_TAGS = 4096;
    private static final int MOST_PROBES = 1 << 20;
    private static final int EXTENDED_PC_BIT = 6;

    private final TagSelector selector;
    private final List<Bits> wanted;
    private final Anchors unwanted;
    private final int session;
    /** The PC word and the EPC, as far as they are known. */
    private final Bits path = new Bits(EpcReply.MOST_BITS);

    private final Bits stored = new Bits(EpcReply.MOST_BITS);
    private int probes;

    /** Finding a tag is slow, so the anchors are kept quiet by their flag of this session, or of S2 if its flag would not last. */
    SelectTreeWalk(TagSelector selector, List<Bits> wantedPrefixes, Anchors unwanted, int session) {
        this.unwanted = unwanted;
        this.session = unwanted.isEmpty() ? 0 : Math.max(2, session);
        this.selector = selector;
        wanted = wantedPrefixes;
    }

    /** Each tag as its reply to an ACK would be. */
    List<Bits> findTags(Interlude interlude) {
        List<Bits> found = new ArrayList<>();
        probes = 0;
        if (!unwanted.isEmpty()) {
            selector.hide(unwanted, session);
        }
        if (probe(EpcReply.PC_ADDRESS, path.clear())) {
            descend(found, 0, interlude);
        }
        found.removeIf(unwanted::gave);
        return found;
    }

    /** Takes it that some tag starts with the path; {@code assumed} of its last bits were inferred rather than heard. */
    private void descend(List<Bits> found, int assumed, Interlude interlude) {
        int depth = path.length();
        if (found.size() >= MOST_TAGS || probes >= MOST_PROBES) {
            return;
        }
        if (depth >= Bits.WORD && depth == EpcReply.length(path) - Bits.WORD) {
            confirm(found);
            interlude.withinSweep();
            return;
        }
        path.add(0, 1);
        boolean zeroWanted = isWanted();
        boolean zero = zeroWanted && probe(EpcReply.PC_ADDRESS, path);
        if (zero) {
            descend(found, 0, interlude);
        }
        path.setLength(depth).add(1, 1);
        // With no tag on the 0 branch it must be on the 1 branch, unless it has left; so that is checked now and then.
        boolean inferred = zeroWanted && !zero && assumed < 8;
        if (isWanted() && (inferred || probe(EpcReply.PC_ADDRESS, path))) {
            descend(found, inferred ? assumed + 1 : 0, interlude);
        }
        path.setLength(depth);
    }

    private void confirm(List<Bits> found) {
        int length = path.length();
        Bits reply = new Bits(EpcReply.MOST_BITS).add(path, 0, length).addCrc16();
        if (probe(0, stored.clear().add(reply, length, Bits.WORD).add(path, 0, length))) {
            reply.set(EXTENDED_PC_BIT, 0); // In memory, the XPC words are not between the PC and the EPC.
            found.add(reply);
        }
    }

    private boolean isWanted() {
        int epcBits = path.length() - Bits.WORD;
        return epcBits <= 0
                || wanted.isEmpty()
                || wanted.stream()
                        .anyMatch(prefix -> prefix.matches(0, path, Bits.WORD, Math.min(epcBits, prefix.length())));
    }

    private boolean probe(int bitAddress, Bits mask) {
        probes++;
        return selector.anyTagAnswers(Command.SET_ELSE_CLEAR, bitAddress, mask, session);
    }
}
