package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.rfind.cli.options.OutputOption;
import org.rfind.gen2.RecordingDecoder;
import org.rfind.internal.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "decode", description = "Lists the Gen2 commands and replies in a SigMF recording, as CSV.")
final class DecodeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "RECORDING.sigmf-meta")
    private Path recording;

    @Option(names = "--channel", paramLabel = "N", defaultValue = "0", description = "Which channel, from 0.")
    private int channel;

    @Mixin
    private OutputOption output;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        AtomicLong frames = new AtomicLong();
        output.write(out -> {
            out.write("sample,kind,data,real,imag,snr_db,blf_hz\n");
            RecordingDecoder.decode(recording, channel, OutputOption.unchecked(frame -> {
                frames.incrementAndGet();
                String signal = Double.isNaN(frame.real())
                        ? ",,,"
                        : String.format(
                                Locale.ROOT,
                                "%.6g,%.6g,%.1f,%.0f",
                                frame.real(),
                                frame.imag(),
                                frame.snrDb(),
                                frame.blfHz());
                out.write(frame.sample() + "," + Json.name(frame.kind()) + "," + frame.data() + "," + signal + "\n");
            }));
        });
        if (frames.get() == 0) {
            spec.commandLine()
                    .getErr()
                    .println("No Gen2 command found. The recording must hold the reader's carrier, with no DC filter.");
        }
        return 0;
    }
}
