package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.rfind.gen2.RecordingDecoder;
import org.rfind.internal.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "decode", description = "Lists the Gen2 commands and replies in a SigMF recording, as CSV.")
final class DecodeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "RECORDING.sigmf-meta")
    private Path recording;

    @Option(names = "--channel", paramLabel = "N", defaultValue = "0", description = "Which channel, from 0.")
    private int channel;

    @Mixin
    private OutputOption output;

    @Override
    public Integer call() throws IOException {
        output.write(out -> {
            out.write("sample,kind,data,real,imag,snr_db,blf_hz\n");
            RecordingDecoder.decode(recording, channel, OutputOption.unchecked(frame -> {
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
        return 0;
    }
}
