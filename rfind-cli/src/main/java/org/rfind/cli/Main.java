package org.rfind.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.rfind.BadInputException;
import org.rfind.Vec3;
import org.rfind.radio.RadioException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code rfind} command. It exits with 0 when done, 2 for bad input or usage, and 1 for anything else. */
@Command(
        name = "rfind",
        description = "Locates UHF RFID tags to the centimetre.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        usageHelpAutoWidth = false,
        sortOptions = false,
        subcommands = {
            DemoCommand.class,
            SimulateCommand.class,
            CalibrateCommand.class,
            LocateCommand.class,
            RangeCommand.class,
            CompareCommand.class,
            ImportCommand.class,
            PlanCommand.class,
            DoctorCommand.class,
            RunCommand.class,
            SweepCommand.class,
            DecodeCommand.class,
            ListenCommand.class,
            EvaluateCommand.class
        })
public final class Main {
    private static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        SignalGuard.install();
        System.exit(run(utf8(FileDescriptor.out), utf8(FileDescriptor.err), args));
    }

    /** Only results go to {@code out}. */
    static int run(Writer out, Writer err, String... args) {
        CommandLine line = new CommandLine(new Main())
                .setOut(new PrintWriter(new StandardOutput(out)))
                .setErr(new PrintWriter(err, true))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionStrategy(parsed -> {
                    OverwriteGuard.check(parsed);
                    try {
                        return new CommandLine.RunLast().execute(parsed);
                    } catch (UncheckedIOException helpIsLost) {
                        return report(
                                helpIsLost, parsed.commandSpec().commandLine().getErr());
                    }
                })
                .registerConverter(Vec3.class, Arguments::vec3)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, command.getErr()))
                .setParameterExceptionHandler((failure, words) -> {
                    CommandLine command = failure.getCommandLine();
                    command.getErr().println("rfind: " + failure.getMessage());
                    command.getErr()
                            .println(
                                    command.getSubcommands().isEmpty()
                                            ? "See '" + command.getCommandSpec().qualifiedName() + " --help'."
                                            : command.getUsageMessage());
                    return BAD_INPUT;
                });
        int status;
        try {
            status = line.execute(args);
        } catch (OutOfMemoryError e) {
            line.getErr().println("rfind: Java is out of memory; give it more, as with JAVA_OPTS=-Xmx4g");
            status = 1;
        }
        try {
            line.getOut().flush();
        } catch (UncheckedIOException e) {
            return status == 0 ? report(e, line.getErr()) : status;
        }
        return status;
    }

    private static int report(Exception failure, PrintWriter err) {
        Throwable cause = failure instanceof UncheckedIOException wrapped ? wrapped.getCause() : failure;
        if (cause instanceof FileSystemException file) {
            String why = cause instanceof NoSuchFileException
                    ? "no such file"
                    : cause instanceof AccessDeniedException
                            ? "permission denied"
                            : cause instanceof FileAlreadyExistsException ? "a file is in the way" : file.getReason();
            err.println("rfind: " + file.getFile() + ": " + why);
            return BAD_INPUT;
        }
        if (cause instanceof BadInputException || cause instanceof RadioException || cause instanceof IOException) {
            err.println("rfind: " + cause.getMessage());
        } else {
            failure.printStackTrace(err);
        }
        return cause instanceof BadInputException ? BAD_INPUT : 1;
    }

    private static Writer utf8(FileDescriptor descriptor) {
        return new BufferedWriter(new OutputStreamWriter(new FileOutputStream(descriptor), StandardCharsets.UTF_8));
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "rfind "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
