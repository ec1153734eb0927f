package org.rfind.sim.internal.tag;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.EpcReply;

class TagStateMachineProperties {
    private static final LinkProfile LINK = LinkProfile.of(Encoding.FM0, 40e3);

    private static boolean send(TagStateMachine tag, Command command) {
        return tag.handle(command, command.kind(), 0);
    }

    @Property(seed = "1", tries = 200)
    void aTagAnswersOnceInARoundAndThenOnlyToTheOtherTarget(
            @ForAll @IntRange(max = 6) int q,
            @ForAll @IntRange(max = 3) int session,
            @ForAll boolean nak,
            @ForAll long seed) {
        TagStateMachine tag = new TagStateMachine("ABCD", "E200", new Random(seed));
        int answers = 0;
        for (int slot = 0; slot <= 1 << q; slot++) {
            if (send(tag, slot == 0 ? new Command().query(LINK, 0, session, 0, q) : new Command().queryRep(session))) {
                answers++;
                assertTrue(send(tag, new Command().ack(tag.reply.get(0, 16))));
                assertTrue(tag.reply.crc16Holds());
                assertEquals("ABCD", EpcReply.epc(tag.reply));
                assertFalse(nak && send(tag, new Command().nak()));
            }
        }
        assertEquals(1, answers);
        assertEquals(nak, send(tag, new Command().query(LINK, 0, session, 0, 0)), "a NAK leaves it unread");
        assertEquals(!nak, send(tag, new Command().query(LINK, 0, session, 1, 0)));
    }

    @Property(seed = "2", tries = 300)
    void whateverIsSentOnlyTheRightNumberGetsMoreThanAnRn16(@ForAll long seed) {
        Random random = new Random(seed);
        TagStateMachine tag = new TagStateMachine("ABCD", "E2001234", random);
        int number = -1;
        for (int step = 0; step < 60; step++) {
            int guess = random.nextInt(4) > 0 ? number & 0xFFFF : random.nextInt(65536);
            Command command = List.of(
                            new Command().query(LINK, 0, 0, random.nextInt(2), random.nextInt(2)),
                            new Command().queryRep(random.nextInt(2)),
                            new Command().queryAdjust(0, random.nextInt(3) - 1),
                            new Command().ack(guess),
                            new Command().ack(guess),
                            new Command().nak(),
                            new Command().reqRn(guess),
                            new Command().read(2, random.nextInt(3), random.nextInt(3), guess))
                    .get(random.nextInt(8));
            TagStateMachine.State before = tag.state();
            if (!send(tag, command)) {
                continue;
            }
            if (command.kind().name().startsWith("QUERY")) {
                assertEquals(TagStateMachine.State.REPLY, tag.state());
                number = tag.reply.get(0, 16);
            } else {
                assertEquals(number, guess);
                assertTrue(tag.reply.crc16Holds()
                        && before != TagStateMachine.State.READY
                        && before != TagStateMachine.State.ARBITRATE);
                assertTrue(command.kind() != Command.Kind.READ || before == TagStateMachine.State.OPEN);
                number = command.kind() == Command.Kind.REQ_RN && before == TagStateMachine.State.ACKNOWLEDGED
                        ? tag.reply.get(0, 16)
                        : number;
            }
        }
    }

    @Property(seed = "3")
    void selectActionsFollowTheTable(
            @ForAll @IntRange(max = 7) int action, @ForAll boolean matches, @ForAll boolean wasSet) {
        TagStateMachine tag = new TagStateMachine("ABCD", "", new Random(1));
        send(tag, new Command().select(4, wasSet ? 0 : 4, 1, 0, new Bits(0), 0, 0));
        send(tag, new Command().select(4, action, 1, 32, Bits.ofHex(matches ? "AB" : "AC"), 0, 8));
        boolean[] ifMatching = {true, true, wasSet, !wasSet, false, false, wasSet, wasSet};
        boolean[] otherwise = {false, wasSet, false, wasSet, true, wasSet, true, !wasSet};
        assertEquals(
                (matches ? ifMatching : otherwise)[action],
                send(tag, new Command().query(LINK, Command.SEL_SET, 0, 0, 0)));
    }
}
