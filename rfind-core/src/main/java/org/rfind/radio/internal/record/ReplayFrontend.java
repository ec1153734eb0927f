package org.rfind.radio.internal.record;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Json;
import org.rfind.internal.Text;
import org.rfind.radio.Capabilities;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;

/** Hands out a recording's marks, and the samples that they point to. */
public final class ReplayFrontend implements RadioFrontend, MarkSource {
    private static final int LONGEST_LINE = 1 << 14;
    private static final Pattern SEGMENT = Pattern.compile(Journal.SEGMENT + "(\\d{1,17}) (\\d{1,17})");

    private final String journalFile;
    private final Capabilities capabilities;
    private final int tonesPerHop;
    private final SigMfFile samples;
    private final Reader journal;
    private final StringBuilder text = new StringBuilder();
    private long lineNumber;
    private long segmentIndex;
    private long segmentSample = Long.MAX_VALUE;

    public ReplayFrontend(Path recording) throws IOException {
        samples = SigMfFile.open(recording);
        try {
            Json global = samples.global();
            if (!global.has("rfind:capabilities")) {
                throw global.error(
                        "rfind did not make this recording, so it cannot be replayed; 'rfind decode' can list its frames");
            }
            if (global.get("rfind:version").integer() > Journal.VERSION) {
                throw global.error("the recording's format is newer than this rfind reads");
            }
            capabilities = CapabilitiesJson.read(global.get("rfind:capabilities")).toBuilder()
                    .radiates(false)
                    .clockWaits(true)
                    .build();
            int lanes = new SampleBuffer(capabilities, 1, 0).streams() - 1;
            tonesPerHop = (samples.channels() - 1) / lanes;
            if (samples.channels() != 1 + tonesPerHop * lanes
                    || tonesPerHop < 1
                    || tonesPerHop > capabilities.maxTonesPerHop()) {
                throw global.error("the recorded radio cannot have had " + samples.channels() + " channels");
            }
            StoredFile stored = samples.files().withSuffix(Journal.SUFFIX);
            journalFile = stored.name();
            journal = new BufferedReader(stored.text());
        } catch (IOException | RuntimeException e) {
            samples.close();
            throw e;
        }
    }

    @Override
    public Capabilities capabilities() {
        return capabilities;
    }

    @Override
    public int tonesPerHop() {
        return tonesPerHop;
    }

    @Override
    public void start(int ignoredTonesPerHop) {
        // The marks say where each job starts and ends.
    }

    @Override
    public long earliestSample() {
        throw cannotSend();
    }

    @Override
    public @Nullable String nextMark() {
        for (String line; (line = nextLine()) != null; ) {
            if (line.startsWith(Journal.MARK)) {
                return line.substring(Journal.MARK.length());
            }
            if (!line.startsWith(Journal.CARRIER) && !line.startsWith(Journal.SENSING)) {
                readSegment(line);
            }
        }
        return null;
    }

    @Override
    public RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
        throw cannotSend();
    }

    @Override
    public RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
        throw cannotSend();
    }

    @Override
    public RadioResult transmit(long atSample, float[] envelope, int count) {
        throw cannotSend();
    }

    @Override
    public RadioResult gateSensing(long fromSample, long untilSample) {
        throw cannotSend();
    }

    /** A mark is written just after its samples, so they lie in the last segment before it. */
    @Override
    public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
        if (fromSample < segmentSample) {
            throw damaged("sample " + fromSample + " is not in the last segment");
        }
        long index = segmentIndex + fromSample - segmentSample;
        if (index > samples.samples() - count) {
            return RadioResult.END_OF_RECORDING;
        }
        try {
            samples.read(index, count, into, offset);
        } catch (IOException e) {
            throw new RadioException("cannot read the recording: " + e.getMessage(), e);
        }
        return RadioResult.OK;
    }

    @Override
    public void stop() {
        // Nothing is on the air.
    }

    @Override
    public void close() {
        try (samples) {
            journal.close();
        } catch (IOException e) {
            throw new RadioException("cannot close the recording: " + e.getMessage(), e);
        }
    }

    @Override
    public RadioException damaged(String cause) {
        return new RadioException(journalFile + ":" + lineNumber + ": " + cause);
    }

    /** A last line with no end is one that a crash cut short. */
    private @Nullable String nextLine() {
        text.setLength(0);
        lineNumber++;
        try {
            for (int c; (c = journal.read()) >= 0; text.append((char) c)) {
                if (c == '\n') {
                    return text.toString().replace("\r", "");
                }
                if (text.length() > LONGEST_LINE) {
                    throw damaged("the line is too long");
                }
            }
            return null;
        } catch (IOException e) {
            throw new RadioException("cannot read " + journalFile + ": " + e.getMessage(), e);
        }
    }

    private void readSegment(String line) {
        Matcher segment = SEGMENT.matcher(line);
        if (!segment.matches()) {
            throw damaged("cannot read the line " + Text.quote(line));
        }
        segmentIndex = Long.parseLong(segment.group(1));
        segmentSample = Long.parseLong(segment.group(2));
    }

    private static RadioException cannotSend() {
        return new RadioException("a replay sends nothing: only a reader can use it, and not through a wrapper");
    }
}
