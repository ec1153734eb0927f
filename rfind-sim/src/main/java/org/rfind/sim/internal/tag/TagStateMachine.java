package org.rfind.sim.internal.tag;

import java.util.List;
import java.util.random.RandomGenerator;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.EpcReply;

/** A tag chip's Gen2 state machine and memory. It knows commands and replies as bits, and nothing of the air. */
final class TagStateMachine {
    enum State {
        READY,
        ARBITRATE,
        REPLY,
        ACKNOWLEDGED,
        OPEN
    }

    private static final int SL = Command.TARGET_SL;
    private static final double S1_PERSISTENCE_S = 2;
    private static final double UNPOWERED_PERSISTENCE_S = 5;
    private static final int ERROR_OVERRUN = 0x03;

    /** By Select action: what happens to a matching tag, and to another. S sets, C clears, I inverts. */
    private static final List<String> ACTIONS = List.of("SC", "S-", "-C", "I-", "CS", "C-", "-S", "-I");

    final Bits reply = new Bits(2 * EpcReply.MOST_BITS);

    private final RandomGenerator random;
    private final Bits[] banks;
    /** For each session whether its flag is A, and last whether SL is asserted: what a Select calls "set". */
    private final boolean[] set = {true, true, true, true, false};

    private double s1FlippedS;
    private State state = State.READY;
    private int session;
    private int q;
    private int slot;
    private int number;

    TagStateMachine(String epc, String tid, RandomGenerator random) {
        this.random = random;
        Bits id = Bits.ofHex(epc);
        reply.add(id.length() / Bits.WORD, EpcReply.LENGTH_BITS)
                .add(0, Bits.WORD - EpcReply.LENGTH_BITS)
                .add(id, 0, id.length())
                .addCrc16();
        int crcAt = reply.length() - Bits.WORD;
        banks = new Bits[] {
            Bits.ofHex("0".repeat(16)),
            new Bits(reply.length()).add(reply, crcAt, Bits.WORD).add(reply, 0, crcAt),
            Bits.ofHex(tid),
            new Bits(0)
        };
    }

    State state() {
        return state;
    }

    void powerUp(double unpoweredS) {
        state = State.READY;
        set[0] = true;
        if (unpoweredS > UNPOWERED_PERSISTENCE_S) {
            set[2] = true;
            set[3] = true;
            set[SL] = false;
        }
    }

    /** The reader has not answered within T2. */
    void timeOut() {
        if (state == State.REPLY || state == State.ACKNOWLEDGED) {
            state = State.ARBITRATE;
        }
    }

    /** Takes a valid command, and returns whether {@link #reply} is to be sent. */
    boolean handle(Command command, Command.Kind kind, double timeS) {
        return switch (kind) {
            case QUERY -> query(command, timeS);
            case QUERY_REP, QUERY_ADJUST -> nextSlot(command, kind, timeS);
            case SELECT -> select(command, timeS);
            case ACK ->
                state != State.READY
                        && state != State.ARBITRATE
                        && (command.number() == number ? sendEpc() : arbitrate());
            case NAK -> state != State.READY && arbitrate();
            case REQ_RN ->
                state == State.REPLY ? arbitrate() : isSingulated() && command.number() == number && sendHandle();
            case READ ->
                state == State.OPEN ? command.number() == number && read(command) : state != State.READY && arbitrate();
            case INVALID -> false;
        };
    }

    private boolean isSingulated() {
        return state == State.ACKNOWLEDGED || state == State.OPEN;
    }

    private boolean query(Command command, double timeS) {
        set[1] |= timeS - s1FlippedS > S1_PERSISTENCE_S;
        if (isSingulated() && command.session() == session) {
            flip(timeS);
        }
        session = command.session();
        q = command.q();
        state = State.READY;
        boolean selected = command.sel() < Command.SEL_CLEAR || set[SL] == (command.sel() == Command.SEL_SET);
        return selected && set[session] == (command.target() == 0) && draw();
    }

    private boolean nextSlot(Command command, Command.Kind kind, double timeS) {
        if (state == State.READY || command.session() != session) {
            return false;
        }
        if (isSingulated()) {
            flip(timeS);
            state = State.READY;
            return false;
        }
        if (kind == Command.Kind.QUERY_ADJUST) {
            q = Math.max(0, Math.min(15, q + command.qStep()));
            return draw();
        }
        slot = (slot - 1) & 0x7FFF;
        return (state == State.ARBITRATE && slot == 0) ? sendRn16() : arbitrate();
    }

    private boolean select(Command command, double timeS) {
        if (command.selectTarget() <= SL && command.selectBank() != 0) {
            boolean matches = command.maskLength() == 0
                    || banks[command.selectBank()].matches(
                            command.selectPointer(), command.bits(), command.maskStart(), command.maskLength());
            char action = ACTIONS.get(command.selectAction()).charAt(matches ? 0 : 1);
            int target = command.selectTarget();
            set[target] = action == 'S' || (action == '-' && set[target]) || (action == 'I' && !set[target]);
            s1FlippedS = target == 1 && action != '-' ? timeS : s1FlippedS;
            state = State.READY;
        }
        return false;
    }

    private boolean read(Command command) {
        Bits bank = banks[command.readBank()];
        long from = (long) command.readPointer() * Bits.WORD;
        long count = command.readWordCount() == 0 ? bank.length() - from : (long) command.readWordCount() * Bits.WORD;
        if (count <= 0 || from + count > bank.length()) {
            reply.clear().add(1, 1).add(ERROR_OVERRUN, 8);
        } else {
            reply.clear().add(0, 1).add(bank, (int) from, (int) count);
        }
        reply.add(number, Bits.WORD).addCrc16();
        return true;
    }

    private void flip(double timeS) {
        set[session] = !set[session];
        s1FlippedS = session == 1 ? timeS : s1FlippedS;
    }

    private boolean draw() {
        slot = random.nextInt(1 << q);
        return slot == 0 ? sendRn16() : arbitrate();
    }

    private boolean arbitrate() {
        state = State.ARBITRATE;
        return false;
    }

    private boolean sendRn16() {
        number = random.nextInt(1 << Bits.WORD);
        reply.clear().add(number, Bits.WORD);
        state = State.REPLY;
        return true;
    }

    private boolean sendEpc() {
        Bits bank = banks[Command.BANK_EPC];
        reply.clear().add(bank, Bits.WORD, bank.length() - Bits.WORD).addCrc16();
        state = state == State.OPEN ? state : State.ACKNOWLEDGED;
        return true;
    }

    /** The first Req_RN gives the handle; later ones give a new number, and the handle stays. */
    private boolean sendHandle() {
        int fresh = random.nextInt(1 << Bits.WORD);
        number = state == State.OPEN ? number : fresh;
        reply.clear().add(fresh, Bits.WORD).addCrc16();
        state = State.OPEN;
        return true;
    }
}
