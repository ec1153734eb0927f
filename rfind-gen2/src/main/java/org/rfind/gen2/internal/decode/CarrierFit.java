package org.rfind.gen2.internal.decode;

import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.rfind.gen2.internal.decode.CarrierPart.Products;
import org.rfind.radio.internal.record.SigMfFile;

/**
 * Fits a {@link Baseband} to one command and its gap, by least squares. Strong leakage that turns by even a few hertz, or
 * that a DC filter lets sag, would pass for a second tag. Each command is fitted alone, so the carrier may hop.
 *
 * <p>The carrier has a level of its own in each of four parts: the pulses, the time between them, the quiet before the
 * reply, and the reply. Within a part it only turns.
 */
final class CarrierFit {
    static final byte PULSES = 0;

    private static final byte UNUSED = -1;
    private static final byte BETWEEN = 1;
    private static final byte QUIET = 2;
    private static final byte REPLY = 3;

    private static final double[] ALIKE = {1, 1, 1, 1};

    /** A carrier wanders, so the other parts must not outweigh the reply's own by more than this. */
    private static final double MOST_WEIGHT_RATIO = 200;

    /** A tag's signal is not white: a run of like bits is a tone, which may fall on DC. So it counts for more than noise. */
    private static final double TAG_OVER_NOISE = 8;

    /** Samples nearer to an edge than this share of a pulse's width are on its slope. */
    private static final double SLOPE = 0.4;

    /** More terms must explain as much as so many samples scatter. By chance, each explains half of one. */
    private static final double LEAST_GAIN_SAMPLES = 1;

    private static final double RIDGE = 1e-8;
    private static final int MOST_SAMPLES = 1 << 18;
    private static final int MOST_STEPS = 32;

    /** Each model has the terms of those before it too. */
    private enum Terms {
        TURNING,
        DC_OFFSET,
        DC_FILTER
    }

    /** Where a reply cannot have begun, and where one is sure to be under way, in samples from the command's end. */
    record Gap(double quietFrom, double quietUntil, double replyFrom, double replyUntil) {}

    private final SigMfFile file;
    private final int channel;
    private final CarrierPart[] parts = new CarrierPart[ALIKE.length];
    private final int[] counts = new int[ALIKE.length];
    private double[] weights = ALIKE;

    /** The scatter of a sample whose weight is 1. */
    private double variance;

    private float[] i = {};
    private float[] q = {};
    private byte[] partOf = {};
    private long origin;
    private int length;

    CarrierFit(SigMfFile file, int channel) {
        this.file = file;
        this.channel = channel;
        Arrays.setAll(parts, part -> new CarrierPart());
    }

    /** The model with the fewest terms that suits. */
    Baseband fit(RecordedCommand command, Gap gap) throws IOException {
        load(command, gap);
        weights = ALIKE;
        Baseband rough;
        if (file.isComplex()) {
            rough = search(Terms.DC_FILTER, CarrierGuess.fromSteadySamples(i, q, partOf, length));
            Baseband other = search(Terms.DC_FILTER, CarrierGuess.fromSteps(i, q, command.edges, origin, length));
            rough = residual(other) < residual(rough) ? other : rough;
        } else {
            rough = solve(Terms.DC_FILTER, 0);
        }
        weighByScatter(rough);
        Baseband atRest = solve(Terms.TURNING, 0);
        Baseband best = atRest;
        double least = residual(best);
        for (Terms terms : Terms.values()) {
            Baseband other = file.isComplex() ? search(terms, rough.radPerSample()) : solve(terms, 0);
            double left = residual(other);
            if (left < least - LEAST_GAIN_SAMPLES * variance) {
                best = other;
                least = left;
            }
        }
        // Phase noise in the command can pass for a turn, which the gap then does not share.
        return leftInGap(best) < leftInGap(atRest) ? best : atRest;
    }

    private double leftInGap(Baseband model) {
        return parts[QUIET].products(model.radPerSample()).residual(model)
                + parts[REPLY].products(model.radPerSample()).residual(model);
    }

    /** So a tag's own signal is not fitted away as DC, and a command whose edges ring counts for little. */
    private void weighByScatter(Baseband model) {
        double[] variances = Arrays.stream(parts)
                .mapToDouble(part -> part.products(model.radPerSample()).residual(model) / Math.max(1, part.size() - 1))
                .toArray();
        variances[REPLY] += (TAG_OVER_NOISE - 1) * Math.max(0, variances[REPLY] - variances[QUIET]);
        variance = Math.max(variances[QUIET], variances[REPLY]);
        if (variance > 0) {
            weights = Arrays.stream(variances)
                    .map(own -> variance / Math.max(own, variance / MOST_WEIGHT_RATIO))
                    .toArray();
        }
    }

    private Baseband search(Terms terms, double fromRadPerSample) {
        DoubleUnaryOperator cost = radPerSample -> {
            Products products = products(radPerSample);
            return products.residual(solve(terms, radPerSample, products));
        };
        return solve(terms, minimum(cost, fromRadPerSample));
    }

    private Baseband solve(Terms terms, double radPerSample) {
        return solve(terms, radPerSample, products(radPerSample));
    }

    private Baseband solve(Terms terms, double radPerSample, Products products) {
        return terms == Terms.TURNING
                ? new Baseband(origin, radPerSample, 0, 0, 0)
                : products.solve(origin, radPerSample, terms == Terms.DC_FILTER, RIDGE);
    }

    private double residual(Baseband model) {
        return products(model.radPerSample()).residual(model);
    }

    private Products products(double radPerSample) {
        Products all = Products.NONE;
        for (int part = 0; part < parts.length; part++) {
            all = all.plus(weights[part], parts[part].products(radPerSample));
        }
        return all;
    }

    /** Walks downhill to the bottom of a parabola, and then again in finer steps. */
    private double minimum(DoubleUnaryOperator cost, double start) {
        double at = start;
        for (double step : new double[] {1.0 / length, 0.05 / length}) {
            double here = cost.applyAsDouble(at);
            double below = cost.applyAsDouble(at - step);
            double above = cost.applyAsDouble(at + step);
            for (int steps = 0; steps < MOST_STEPS && Math.min(below, above) < here; steps++) {
                boolean down = below < above;
                at += down ? -step : step;
                double beyond = cost.applyAsDouble(at + (down ? -step : step));
                double left = here;
                here = down ? below : above;
                below = down ? beyond : left;
                above = down ? left : beyond;
            }
            if (Math.min(below, above) > here) {
                at += step * (below - above) / (2 * (below + above - 2 * here));
            }
        }
        return at;
    }

    private void load(RecordedCommand command, Gap gap) throws IOException {
        double[] edges = command.edges;
        double pulse = edges[3] - edges[2];
        double end = command.end();
        double until = Math.min(end + gap.replyUntil(), command.gapEnd - pulse);
        origin = (long) Math.max(0, Math.max(command.start(), end - MOST_SAMPLES / 4.0));
        length = (int) Math.min(MOST_SAMPLES, Math.min(Math.max(end, until), (double) file.samples()) - origin);
        if (i.length < length) {
            i = new float[length];
            q = new float[length];
            partOf = new byte[length];
        }
        file.read(channel, origin, length, i, q, 0);
        Arrays.fill(partOf, 0, length, UNUSED);
        Arrays.fill(counts, 0);
        for (int k = 0; k + 1 < edges.length; k++) {
            double middle = (edges[k] + edges[k + 1]) / 2;
            mark(
                    k % 2 == 0 ? PULSES : BETWEEN,
                    Math.min(Math.floor(middle), edges[k] + SLOPE * pulse),
                    Math.max(Math.floor(middle) + 1, edges[k + 1] - SLOPE * pulse));
        }
        mark(QUIET, end + gap.quietFrom(), end + gap.quietUntil());
        mark(REPLY, end + gap.replyFrom(), until);
        pickSamples();
    }

    private void mark(byte part, double from, double until) {
        for (int n = (int) Math.max(0, Math.ceil(from - origin)); n + 1 <= Math.min(length, until - origin); n++) {
            partOf[n] = part;
            counts[part]++;
        }
    }

    /** A long part is thinned out by chance, since even steps would fold some frequency on to the carrier's. */
    private void pickSamples() {
        Arrays.stream(parts).forEach(CarrierPart::clear);
        SplittableRandom chance = new SplittableRandom(0);
        double sumReal = 0;
        double sumImag = 0;
        for (int n = 0; n < length; n++) {
            int part = partOf[n];
            if (part != UNUSED && chance.nextInt(counts[part]--) < CarrierPart.CAPACITY - parts[part].size()) {
                parts[part].add(n, i[n], q[n], sumReal + i[n] / 2.0, sumImag + q[n] / 2.0);
            }
            sumReal += i[n];
            sumImag += q[n];
        }
    }
}
