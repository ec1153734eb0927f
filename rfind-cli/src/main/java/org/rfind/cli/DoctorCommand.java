package org.rfind.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.rfind.cli.RigCheck.Finding;
import org.rfind.cli.RigCheck.Result;
import org.rfind.gen2.LinkProfile;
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
    @Spec
    private CommandSpec spec;

    @Mixin
    private RadioOptions radio;

    @Override
    public Integer call() throws IOException {
        LinkProfile link = radio.link();
        List<Finding> findings = new ArrayList<>();
        try (RadioFrontend frontend = radio.open()) {
            if (frontend instanceof UsrpFrontend) {
                findings.add(new Finding("library", Result.OK, "libuhd " + UsrpFrontend.libraryVersion()));
            }
            findings.addAll(RigCheck.run(frontend, radio.rules(frontend.capabilities()), link));
        } catch (RadioException e) {
            findings.add(new Finding("radio", Result.FAIL, String.valueOf(e.getMessage())));
        }
        PrintWriter out = spec.commandLine().getOut();
        out.print("check,result,detail\n");
        for (Finding finding : findings) {
            out.print(cell(finding.check()) + "," + Json.name(finding.result()) + "," + cell(finding.detail()) + "\n");
        }
        out.flush();
        return findings.stream().anyMatch(finding -> finding.result() == Result.FAIL) ? 1 : 0;
    }

    private static String cell(String text) {
        return text.matches("[^,\"\r\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
