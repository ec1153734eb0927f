package org.rfind.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.rfind.Locator;
import org.rfind.cli.options.MethodOptions;
import org.rfind.cli.options.OutputOption;
import org.rfind.cli.options.SweepInput;
import org.rfind.io.RangeWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "range", description = "Prints each antenna's path for each sweep, as CSV.")
final class RangeCommand implements Callable<Integer> {
    @Mixin
    private SweepInput input;

    @Mixin
    private MethodOptions method;

    @Mixin
    private OutputOption output;

    @Override
    public Integer call() throws IOException {
        Locator locator = method.locator(input.site());
        output.write(out -> {
            RangeWriter writer = new RangeWriter(out);
            input.read(locator, sweep -> locator.range(sweep).forEach(OutputOption.unchecked(writer::write)));
        });
        return 0;
    }
}
