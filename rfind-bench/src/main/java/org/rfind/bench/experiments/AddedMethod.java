package org.rfind.bench.experiments;

import java.util.Set;
import org.rfind.Locator;
import org.rfind.estimate.EstimatorProvider;

/** A method that the user adds to the paper's experiments, and how it is named and drawn beside the others. */
final class AddedMethod {
    /** No other series has it. */
    static final int COLOUR = 5;

    /** Other figures' names start with these. */
    private static final Set<String> TAKEN = Set.of("best", "paper", "rfidraw", "aoa", "bound");

    private final EstimatorProvider provider;
    private final MethodFailures failures;

    AddedMethod(EstimatorProvider provider) {
        this.provider = provider;
        failures = new MethodFailures(provider.name());
    }

    String label() {
        return "method " + provider.name();
    }

    /** The name of one of its figures, which is safe in CSV and is no other figure's. */
    String figure(String suffix) {
        String name = provider.name().replaceAll("[^\\p{L}\\p{N}]", "_");
        return (TAKEN.contains(name) ? "method_" : "") + name + "_" + suffix;
    }

    GuardedLocator locator(Locator.Builder builder) {
        return new GuardedLocator(builder.method(provider), failures);
    }

    MethodFailures failures() {
        return failures;
    }
}
