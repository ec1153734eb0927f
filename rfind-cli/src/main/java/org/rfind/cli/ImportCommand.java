package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.cli.options.OutputOption;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.io.SweepWriter;
import org.rfind.io.Touchstone;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "import", description = "Turns a network analyser's Touchstone files into sweeps.")
final class ImportCommand implements Callable<Integer> {
    private static final Pattern PARAMETER = Pattern.compile("[Ss]([1-9])([1-9])");

    @Parameters(
            paramLabel = "[ANTENNA=]FILE",
            arity = "1..*",
            description = "Each file is a sweep named after it, unless --sweep joins them.")
    private List<String> files = List.of();

    @Option(
            names = "--background",
            paramLabel = "[ANTENNA=]FILE",
            description =
                    "Subtract this: the tag's other state, or the room without it. One for all, or one for each antenna.")
    private List<String> backgrounds = new ArrayList<>();

    @Option(names = "--band", paramLabel = "LOW:HIGH", description = "Keep only these frequencies, in MHz.")
    private @Nullable String band;

    @Option(names = "--parameter", paramLabel = "Sij", description = "The default is S21, or S11 in a one-port file.")
    private @Nullable String parameter;

    @Option(
            names = "--antenna",
            paramLabel = "ID",
            defaultValue = "rx0",
            description = "For files that name none. The default is ${DEFAULT-VALUE}.")
    private String antenna;

    @Option(names = "--sweep", paramLabel = "NAME", description = "Make one sweep of all the files.")
    private @Nullable String sweepName;

    @Option(names = "--epc", paramLabel = "NAME", defaultValue = "", description = "The tag's name.")
    private String epc;

    @Mixin
    private OutputOption output;

    private record Source(String antenna, Path file) {
        /** A file whose own name has an '=' is taken whole. */
        static Source of(String argument, String otherwise) {
            int split = argument.indexOf('=');
            return split <= 0 || Files.exists(Path.of(argument))
                    ? new Source(otherwise, Path.of(argument))
                    : new Source(argument.substring(0, split), Path.of(argument.substring(split + 1)));
        }
    }

    @Override
    public Integer call() throws IOException {
        Map<String, Touchstone> backgroundByAntenna = new HashMap<>();
        for (String argument : backgrounds) {
            Source source = Source.of(argument, "");
            Checks.require(
                    backgroundByAntenna.put(source.antenna(), read(source.file())) == null,
                    "two backgrounds for the same antenna: " + argument);
        }
        Map<String, List<TagRead>> readsBySweep = new LinkedHashMap<>();
        for (String argument : files) {
            Source source = Source.of(argument, antenna);
            Touchstone background = backgroundByAntenna.getOrDefault(source.antenna(), backgroundByAntenna.get(""));
            Checks.require(
                    background != null || backgrounds.isEmpty(),
                    "no background for antenna " + Text.quote(source.antenna()));
            Touchstone measured = background == null
                    ? read(source.file())
                    : read(source.file()).minus(background);
            String name = sweepName != null
                    ? sweepName
                    : String.valueOf(source.file().getFileName()).replaceFirst("\\.[^.]*$", "");
            List<TagRead> reads = readsBySweep.computeIfAbsent(name, unused -> new ArrayList<>());
            Checks.require(
                    sweepName != null
                            || reads.stream().noneMatch(read -> read.antenna().equals(source.antenna())),
                    "two files would both be sweep " + Text.quote(name) + "; rename one");
            reads.addAll(measured.reads(epc, source.antenna()));
        }
        output.write(out -> SweepWriter.write(
                out,
                readsBySweep.entrySet().stream()
                        .map(entry -> Sweep.of(entry.getKey(), entry.getValue()))
                        .toList()));
        return 0;
    }

    private Touchstone read(Path file) throws IOException {
        Matcher ports = PARAMETER.matcher(String.valueOf(parameter));
        Checks.require(parameter == null || ports.matches(), "--parameter must be like S21, not " + parameter);
        Touchstone whole = parameter == null
                ? Touchstone.read(file)
                : Touchstone.read(file, Integer.parseInt(ports.group(1)), Integer.parseInt(ports.group(2)));
        if (band == null) {
            return whole;
        }
        double[] megahertz = Arguments.numbers(band, "[:,]", 2, "a band as LOW:HIGH");
        return whole.band(megahertz[0] * 1e6, megahertz[1] * 1e6);
    }
}
