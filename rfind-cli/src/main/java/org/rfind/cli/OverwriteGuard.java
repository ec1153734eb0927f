package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rfind.BadInputException;
import org.rfind.internal.Checks;
import org.rfind.radio.internal.record.SigMfFile;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Refuses a command whose output is also one of its inputs, which would lose the measurements. */
final class OverwriteGuard {
    private static final Set<String> OUTPUTS = Set.of("--output", "--report", "--places");

    private OverwriteGuard() {}

    static void check(ParseResult parsed) {
        for (ParseResult command : parsed.subcommands()) {
            for (ArgSpec output : command.matchedArgs().stream()
                    .filter(arg -> arg instanceof OptionSpec option && OUTPUTS.contains(option.longestName()))
                    .toList()) {
                Path target = output.getValue();
                if (command.matchedArgs().stream()
                        .filter(arg -> !arg.equals(output))
                        .flatMap(arg -> arg.originalStringValues().stream())
                        .anyMatch(text -> isSame(target, text))) {
                    throw new ParameterException(
                            command.commandSpec().commandLine(),
                            target + " would be overwritten, and this command also uses it");
                }
            }
        }
    }

    /** For a command whose files are not among its arguments, as when it is given folders. A link may join two of them. */
    static void check(List<Path> outputs, List<Path> inputs) throws IOException {
        for (Path output : outputs) {
            for (Path input : inputs) {
                Checks.require(
                        !Files.exists(output) || !Files.isSameFile(output, input),
                        output + " would be overwritten, and this command also uses it, as " + input);
            }
        }
    }

    /** An input may be named as ANTENNA=FILE or RADIO:FILE, and a recording's name stands for several files. */
    private static boolean isSame(Path target, String argument) {
        return Files.isRegularFile(target)
                && Stream.of(-1, argument.indexOf('='), argument.indexOf(':'))
                        .distinct()
                        .anyMatch(before -> isAmongFilesOf(argument.substring(before + 1), target));
    }

    private static boolean isAmongFilesOf(String name, Path target) {
        try {
            Path input = Path.of(name);
            if (Files.exists(input) && Files.isSameFile(target, input)) {
                return true;
            }
            for (Path file : SigMfFile.filesOf(input)) {
                if (Files.exists(file) && Files.isSameFile(target, file)) {
                    return true;
                }
            }
            return false;
        } catch (IOException | BadInputException | InvalidPathException e) {
            return false; // It names no file, or one that the command will refuse before it writes.
        }
    }
}
