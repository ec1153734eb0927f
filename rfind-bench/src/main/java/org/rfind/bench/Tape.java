package org.rfind.bench;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.rfind.radio.Capabilities;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;
import org.rfind.sim.internal.ForwardingFrontend;

/** What a reader got from a radio, kept in memory, so that the reader's own work can be timed without the simulator's. */
final class Tape {
    /** The samples of one call to receive, which were written at this offset. */
    record Piece(long from, int offset, SampleBuffer samples) {}

    final List<Piece> pieces = new ArrayList<>();

    private final List<Long> earliest = new ArrayList<>();
    private final RadioFrontend radio;

    Tape(RadioFrontend radio) {
        this.radio = radio;
    }

    RadioFrontend recorder() {
        return new ForwardingFrontend(radio) {
            private int tones;

            @Override
            public void start(int tonesPerHop) {
                tones = tonesPerHop;
                super.start(tonesPerHop);
            }

            @Override
            public long earliestSample() {
                earliest.add(super.earliestSample());
                return super.earliestSample();
            }

            @Override
            public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
                RadioResult result = super.receive(fromSample, count, into, offset);
                Piece piece = new Piece(fromSample, offset, new SampleBuffer(capabilities(), tones, count));
                copy(into, offset, piece.samples(), 0, count);
                pieces.add(piece);
                return result;
            }
        };
    }

    /** Answers a reader with the recorded one's settings, once. */
    RadioFrontend player() {
        Iterator<Piece> nextPiece = pieces.iterator();
        Iterator<Long> nextEarliest = earliest.iterator();
        return new RadioFrontend() {
            @Override
            public Capabilities capabilities() {
                return radio.capabilities();
            }

            @Override
            public void start(int tonesPerHop) {}

            @Override
            public long earliestSample() {
                return nextEarliest.next();
            }

            @Override
            public RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
                return RadioResult.OK;
            }

            @Override
            public RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
                return RadioResult.OK;
            }

            @Override
            public RadioResult transmit(long atSample, float[] envelope, int count) {
                return RadioResult.OK;
            }

            @Override
            public RadioResult gateSensing(long fromSample, long untilSample) {
                return RadioResult.OK;
            }

            @Override
            public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
                if (!nextPiece.hasNext()) {
                    return RadioResult.END_OF_RECORDING;
                }
                Piece piece = nextPiece.next();
                if (piece.from() != fromSample) {
                    throw new RadioException("the reader has left the tape at sample " + fromSample);
                }
                copy(piece.samples(), 0, into, offset, count);
                return RadioResult.OK;
            }

            @Override
            public void stop() {}

            @Override
            public void close() {}
        };
    }

    static void copy(SampleBuffer from, int fromOffset, SampleBuffer to, int toOffset, int count) {
        for (int stream = 0; stream < from.streams(); stream++) {
            System.arraycopy(from.i(stream), fromOffset, to.i(stream), toOffset, count);
            System.arraycopy(from.q(stream), fromOffset, to.q(stream), toOffset, count);
        }
    }
}
