package org.rfind.soapy.bench;

import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.rfind.radio.RadioException;
import org.rfind.soapy.SoapyRadio;
import org.rfind.soapy.internal.capi.Soapy;

/** Builds and loads the driver module. Loading it by hand stops SoapySDR from loading any that is installed. */
public final class TestModule {
    private static final Path FOLDER = Path.of("target/soapy").toAbsolutePath();
    private static boolean loaded;

    private TestModule() {}

    /** Throws a {@link RadioException} where the library, its headers or g++ are missing. */
    static synchronized void load() {
        if (loaded) {
            return;
        }
        String version = SoapyRadio.libraryVersion();
        try (InputStream in = TestModule.class.getResourceAsStream("personalities.cpp")) {
            Path module = build(
                    "// For " + version + "\n" + new String(in.readAllBytes(), StandardCharsets.UTF_8), "-lSoapySDR");
            String error = NativeLibrary.getInstance(Soapy.libraryName())
                    .getFunction("SoapySDR_loadModule")
                    .invokeString(new Object[] {module.toString()}, false);
            if (!error.isEmpty()) {
                throw new IllegalStateException("the test module did not load: " + error);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        loaded = true;
    }

    /** A shared library from C++ source. It is kept for as long as the source stays the same. */
    public static Path build(String source, String... linkFlags) throws IOException {
        String name = "lib" + Integer.toHexString(source.hashCode());
        Path library = Files.createDirectories(FOLDER).resolve(name + ".so");
        if (!Files.exists(library)) {
            Path file = Files.writeString(FOLDER.resolve(name + ".cpp"), source);
            Path unfinished = Files.createTempFile(FOLDER, name, ".part");
            List<String> command = new ArrayList<>(
                    List.of("g++", "-std=c++17", "-shared", "-fPIC", "-o", unfinished.toString(), file.toString()));
            command.addAll(List.of(linkFlags));
            compile(command);
            Files.move(unfinished, library, StandardCopyOption.ATOMIC_MOVE);
        }
        return library;
    }

    private static void compile(List<String> command) throws IOException {
        Process compiler;
        try {
            compiler = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new RadioException("the test module needs g++", e);
        }
        String output = new String(compiler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (compiler.onExit().join().exitValue() != 0) {
            // Any other error is ours, and must not pass for a reason to skip.
            throw output.contains("fatal error: SoapySDR/")
                    ? new RadioException("the test module needs SoapySDR's headers (libsoapysdr-dev)")
                    : new IllegalStateException(output);
        }
    }
}
