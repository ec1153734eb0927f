package org.rfind.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.RigCheck;
import org.rfind.gen2.RigReport.Result;
import org.rfind.internal.Json;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioFrontend;
import org.rfind.uhd.UsrpFrontend;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "doctor",
        description =
                "Checks a rig before first use, with a few short bursts and no tag. Exits with 1 if a check fails.")
final class DoctorCommand implements Callable<Integer> {
    /** A finding of the check, or of opening the radio. */
    private record Row(String check, Result result, String detail) {}

    @Spec
    private CommandSpec spec;

    @Mixin
    private RadioOptions radio;

    @Override
    public Integer call() throws IOException {
        LinkProfile link = radio.link().orElse(LinkProfile.of(Encoding.FM0, 40e3));
        List<Row> rows = new ArrayList<>();
        try (RadioFrontend frontend = radio.open()) {
            if (frontend instanceof UsrpFrontend) {
                rows.add(new Row("library", Result.OK, "libuhd " + UsrpFrontend.libraryVersion()));
            }
            RigCheck.run(frontend, radio.rules(frontend.capabilities().radiates()), link)
                    .findings()
                    .forEach(found -> rows.add(new Row(found.check(), found.result(), found.detail())));
        } catch (RadioException e) {
            rows.add(new Row("radio", Result.FAIL, String.valueOf(e.getMessage())));
        }
        PrintWriter out = spec.commandLine().getOut();
        out.print("check,result,detail\n");
        for (Row row : rows) {
            out.print(cell(row.check()) + "," + Json.name(row.result()) + "," + cell(row.detail()) + "\n");
        }
        out.flush();
        return rows.stream().anyMatch(row -> row.result() == Result.FAIL) ? 1 : 0;
    }

    private static String cell(String text) {
        return text.matches("[^,\"\r\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
