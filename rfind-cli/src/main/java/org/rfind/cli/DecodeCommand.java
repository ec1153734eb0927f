package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rfind.cli.options.OutputOption;
import org.rfind.gen2.RecordingDecoder;
import org.rfind.internal.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "decode", description = "Lists the Gen2 commands and replies in a recording, as CSV.")
final class DecodeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "RECORDING", description = "A .sigmf-meta file, a .sigmf archive, or bare samples.")
    private Path recording;

    @Option(names = "--channel", paramLabel = "N", defaultValue = "0", description = "Which channel, from 0.")
    private int channel;

    @Option(
            names = "--datatype",
            paramLabel = "TYPE",
            description =
                    "A SigMF datatype, such as cf32_le, ci16_le or cu8: for bare samples, or to override the metadata.")
    private @Nullable String datatype;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            description = "The sample rate, such as 2e6: for bare samples, or to override the metadata.")
    private @Nullable Double sampleRateHz;

    @Mixin
    private OutputOption output;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        RecordingDecoder decoder = new RecordingDecoder()
                .channel(channel)
                .warnings(warning -> spec.commandLine().getErr().println("warning: " + warning));
        if (datatype != null) {
            decoder.datatype(datatype);
        }
        if (sampleRateHz != null) {
            decoder.sampleRateHz(sampleRateHz);
        }
        output.write(out -> {
            out.write("sample,kind,data,real,imag,snr_db,blf_hz\n");
            decoder.read(recording, OutputOption.unchecked(frame -> {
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
