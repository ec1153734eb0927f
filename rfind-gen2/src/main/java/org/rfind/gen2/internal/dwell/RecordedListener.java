package org.rfind.gen2.internal.dwell;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rfind.TagRead;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.internal.dwell.DwellFile.Extent;
import org.rfind.gen2.internal.dwell.DwellFile.StoredDwell;
import org.rfind.gen2.internal.listen.ListenLink;
import org.rfind.gen2.internal.listen.Visit;
import org.rfind.radio.RadioException;
import org.rfind.source.ReadJob;
import org.rfind.source.ReadSink;

/** A listening radio's recording as a source of reads. Each job goes on from the pass at which the last one ended. */
public final class RecordedListener extends ListenerSource {
    /** Tags answer most strongly near here, in any region. */
    private static final double TAG_BAND_HZ = 900e6;

    private final Path path;
    private final DwellFile file;
    private int nextPass;

    private RecordedListener(Path path, DwellFile file, LinkProfile link, List<String> antennas) {
        super(ListenLink.of(link, file.sampleRateHz()), antennas);
        this.path = path;
        this.file = file;
    }

    public static RecordedListener open(Path recording, LinkProfile link, List<String> antennas) throws IOException {
        DwellFile file = new DwellFile(recording, antennas);
        try {
            return new RecordedListener(recording, file, link, antennas);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    @Override
    public void run(ReadJob job, ReadSink sink) {
        double playedS = 0;
        for (int passes = 0;
                nextPass < file.passes().size() && (passes < job.leastSweeps() || playedS < job.seconds());
                passes++) {
            List<StoredDwell> pass = file.passes().get(nextPass);
            file.epcs().forEach(roster::announce);
            job.epcs().forEach(roster::announce);
            List<List<List<TagRead>>> reads = analyse(pass, job);
            if (job.isStopped()) {
                return;
            }
            reads.forEach(dwell -> dwell.forEach(sink::add));
            sink.endSweeps();
            roster.endPass();
            nextPass++;
            for (Extent extent :
                    pass.stream().flatMap(dwell -> dwell.extents().stream()).toList()) {
                playedS += extent.count() / file.sampleRateHz();
                counters().setAirTimeS(extent.timeS() + extent.count() / file.sampleRateHz());
            }
            sink.endPass();
        }
    }

    @Override
    public void endJob() {}

    @Override
    public boolean clockWaits() {
        return true;
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw new RadioException("cannot close " + path + ": " + e.getMessage(), e);
        }
    }

    /** Takes the strong tones first, and goes back to those that came before the last new tag was learnt. */
    private List<List<List<TagRead>>> analyse(List<StoredDwell> pass, ReadJob job) {
        List<Integer> order = IntStream.range(0, pass.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> Math.abs(pass.get(k).toneHz() - TAG_BAND_HZ)))
                .toList();
        List<List<List<TagRead>>> reads = new ArrayList<>(Collections.nCopies(pass.size(), List.of()));
        int missed = 0;
        for (int k = 0; k < order.size(); k++) {
            long known = roster.clocksLearnt();
            reads.set(order.get(k), analyse(pass.get(order.get(k)), job));
            missed = roster.clocksLearnt() > known ? k : missed;
        }
        order.subList(0, missed).forEach(k -> reads.set(k, analyse(pass.get(k), job)));
        return reads;
    }

    private List<List<TagRead>> analyse(StoredDwell dwell, ReadJob job) {
        return analyser.analyse(
                dwell.toneHz(), dwell.extents().stream().map(this::read).iterator(), job::isStopped);
    }

    private Visit read(Extent extent) {
        try {
            return file.read(extent);
        } catch (IOException e) {
            throw new RadioException("cannot read " + path + ": " + e.getMessage(), e);
        }
    }
}
