package org.rfind.radio;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Json;
import org.rfind.internal.SigMfFile;
import org.rfind.internal.Text;
import org.rfind.internal.TextFiles;

/** Answers each call from a recording's journal, after checking that it is the call that was recorded. */
final class ReplayFrontend implements RadioFrontend {
    private static final int LONGEST_LINE = 1 << 14;

    private final Path journalFile;
    private final Capabilities capabilities;
    private final SigMfFile samples;
    private final Reader journal;
    private final StringBuilder text = new StringBuilder();
    private long lineNumber;
    private long earliest;
    private boolean running;
    /** Whether the recorded run has ended, though this one goes on. */
    private boolean exhausted;

    ReplayFrontend(Path recording) throws IOException {
        journalFile = SigMfFile.sibling(recording, Journal.SUFFIX);
        samples = new SigMfFile(recording);
        try {
            Json global = samples.global();
            if (!global.has("rfind:capabilities")) {
                throw global.error(
                        "rfind did not make this recording, so it cannot be replayed; 'rfind decode' can list its frames");
            }
            if (global.get("rfind:version").integer() > Journal.VERSION) {
                throw global.error("the recording's format is newer than this rfind reads");
            }
            capabilities = Capabilities.fromJson(global.get("rfind:capabilities")).toBuilder()
                    .radiates(false)
                    .build();
            journal = new BufferedReader(TextFiles.open(journalFile));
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
    public void start(int tonesPerHop) {
        running = true;
        exhausted = false;
        answer(Journal.START + tonesPerHop);
    }

    @Override
    public long earliestSample() {
        String sample = answer(Journal.EARLIEST);
        earliest = sample == null ? earliest : parse(sample);
        return earliest;
    }

    @Override
    public RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
        return result(answer(Journal.carrier(atSample, frequencyHz, eirpDbm)));
    }

    @Override
    public RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
        return result(answer(Journal.sensing(atSample, frequenciesHz, eirpDbm)));
    }

    @Override
    public RadioResult transmit(long atSample, float[] envelope, int count) {
        return result(answer(Journal.transmit(atSample, count)));
    }

    @Override
    public RadioResult gateSensing(long fromSample, long untilSample) {
        return result(answer(Journal.gate(fromSample, untilSample)));
    }

    @Override
    public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
        String gave = answer(Journal.receive(fromSample, count));
        if (gave == null || gave.isEmpty() || !Character.isDigit(gave.charAt(0))) {
            return result(gave);
        }
        long index = parse(gave);
        if (index > samples.samples() - count) {
            exhausted = true;
            return RadioResult.END_OF_RECORDING;
        }
        if (into.streams() > samples.channels()) {
            throw damaged("the recording has " + samples.channels() + " channels, not " + into.streams());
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
        while (running && !exhausted) {
            nextCall();
        }
        running = false;
    }

    @Override
    public void close() {
        running = false;
        try (samples) {
            journal.close();
        } catch (IOException e) {
            throw new RadioException("cannot close the recording: " + e.getMessage(), e);
        }
    }

    /** What the recorded call gave, or null past the end of the recorded run. */
    private @Nullable String answer(String call) {
        if (!running) {
            throw new IllegalStateException("the replay is not started");
        }
        String line = exhausted ? null : nextCall();
        if (line != null && !line.startsWith(call + Journal.GAVE)) {
            throw damaged("the reader asks for " + Text.quote(call) + ", but the recording has " + Text.quote(line)
                    + "; replay it with the settings that it was recorded with");
        }
        return line == null ? null : line.substring(call.length() + Journal.GAVE.length());
    }

    private @Nullable String nextCall() {
        String line = nextLine();
        while (line != null && line.startsWith(Journal.SEGMENT)) {
            line = nextLine();
        }
        exhausted = line == null || line.startsWith(Journal.STOP);
        return exhausted ? null : line;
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

    private RadioResult result(@Nullable String name) {
        if (name == null) {
            return RadioResult.END_OF_RECORDING;
        }
        return Arrays.stream(RadioResult.values())
                .filter(r -> r.name().equals(name))
                .findFirst()
                .orElseThrow(() -> damaged("unknown result " + Text.quote(name)));
    }

    private long parse(String sample) {
        if (!sample.matches("\\d{1,17}")) {
            throw damaged(Text.quote(sample) + " is not a sample number");
        }
        return Long.parseLong(sample);
    }

    private RadioException damaged(String cause) {
        return new RadioException(journalFile + ":" + lineNumber + ": " + cause);
    }
}
