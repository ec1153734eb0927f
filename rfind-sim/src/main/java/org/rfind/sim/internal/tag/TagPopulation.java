package org.rfind.sim.internal.tag;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SplittableRandom;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.PieDecoder;
import org.rfind.sim.internal.propagation.RayTracer;
import org.rfind.sim.internal.scene.SceneSpec;
import org.rfind.sim.internal.scene.TagSpec;

/** All the tags under the carrier. It shows them the envelope's edges, and collects their replies. */
public final class TagPopulation {
    /** One unbroken stretch of carrier. */
    record Carrier(double frequencyHz, double conductedDbm, double sinceS) {
        static final Carrier NONE = new Carrier(1, Double.NEGATIVE_INFINITY, 0);
    }

    /** Halfway down a pulse of 90 % depth. */
    private static final float THRESHOLD = 0.55f;

    /** A tag's capacitor bridges a gap up to this long. */
    private static final double HOLD_UP_S = 50e-6;

    private final List<BackscatterReply> replies = new ArrayList<>();
    private final List<BackscatterReply> repliesView = Collections.unmodifiableList(replies);
    private final double rateHz;
    private final RayTracer tracer;
    private final SceneSpec scene;
    private final SplittableRandom random;
    private final PieDecoder observer = new PieDecoder(0, 30e-6);
    private final long[] slotsByReplies = new long[3];

    /** By identity, since two tags that are alike both answer. */
    private IdentityHashMap<TagSpec, PassiveTag> tagsBySpec = new IdentityHashMap<>();

    private PassiveTag[] tags = {};
    private Carrier carrier = Carrier.NONE;
    private double frequencyHz = 1;
    private double conductedDbm = Double.NEGATIVE_INFINITY;
    private float last;
    private double fellS = Double.NEGATIVE_INFINITY;

    public TagPopulation(SceneSpec scene, double sampleRateHz, long seed) {
        this.scene = scene;
        rateHz = sampleRateHz;
        tracer = new RayTracer(scene);
        random = new SplittableRandom(seed ^ 0x7A65L);
    }

    /** A tag that was there before keeps its state. */
    public void setTags(List<TagSpec> present) {
        IdentityHashMap<TagSpec, PassiveTag> before = tagsBySpec;
        tagsBySpec = new IdentityHashMap<>();
        List<PassiveTag> inOrder = new ArrayList<>();
        for (TagSpec spec : present) {
            if (!tagsBySpec.containsKey(spec)) {
                PassiveTag stayed = before.get(spec);
                PassiveTag tag = stayed != null ? stayed : new PassiveTag(scene, tracer, spec, rateHz, random.split());
                tagsBySpec.put(spec, tag);
                inOrder.add(tag);
            }
        }
        tags = inOrder.toArray(PassiveTag[]::new);
    }

    /** The replies that have not ended, oldest first. */
    public List<BackscatterReply> replies() {
        return repliesView;
    }

    public void tune(double carrierHz, double carrierConductedDbm, long sample) {
        frequencyHz = carrierHz;
        conductedDbm = carrierConductedDbm;
        carrier = new Carrier(frequencyHz, conductedDbm, sample / rateHz);
    }

    /** By the truth, how many slots so far held no reply, one, and several. */
    public long[] slotsByReplies() {
        return slotsByReplies.clone();
    }

    public void feed(long from, float[] envelope, int count) {
        for (int n = 0; n < count; n++) {
            float value = envelope[n];
            if ((value >= THRESHOLD) != (last >= THRESHOLD)) {
                edge((from + n - 0.5 + (THRESHOLD - last) / (value - last)) / rateHz, value >= THRESHOLD);
            }
            last = value;
        }
        if (last >= THRESHOLD) {
            listen((from + count) / rateHz);
        }
        replies.removeIf(reply -> reply.endSample() < from);
    }

    private void edge(double timeS, boolean rising) {
        if (!rising) {
            listen(timeS);
            fellS = timeS;
        } else if (timeS - fellS > HOLD_UP_S) {
            carrier = new Carrier(frequencyHz, conductedDbm, timeS);
            replies.clear();
        }
        show(observer, timeS, rising);
        for (PassiveTag tag : tags) {
            show(tag.pie(), timeS, rising);
        }
    }

    private static void show(PieDecoder pie, double timeS, boolean rising) {
        if (rising) {
            pie.rise(timeS);
        } else {
            pie.fall(timeS);
        }
    }

    private void listen(double timeS) {
        int before = replies.size();
        for (PassiveTag tag : tags) {
            BackscatterReply reply = tag.listen(timeS, carrier);
            if (reply != null) {
                replies.add(reply);
            }
        }
        if (observer.ended(timeS)
                && EnumSet.of(Command.Kind.QUERY, Command.Kind.QUERY_REP, Command.Kind.QUERY_ADJUST)
                        .contains(observer.kind())) {
            slotsByReplies[Math.min(2, replies.size() - before)]++;
        }
    }
}
