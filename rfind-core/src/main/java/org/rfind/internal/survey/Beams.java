package org.rfind.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.internal.rig.Legs;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.WindUp;

/**
 * M37: how strong a typical tag's direct ray is at any place, as the references' rays show. Every aerial's amplitude is taken to
 * fall as one power of the cosine from its boresight. The constants are set by hand. Immutable.
 */
public final class Beams {
    /** Patches of 6 to 9 dBi have powers from 1 to 2.6. */
    private static final double USUAL_POWER = 1.6;

    private static final double POWER_SIGMA = 0.6;

    /** No real beam is a power of a cosine. It differs by about this share of its fall. */
    private static final double SHAPE_SHARE = 0.2;

    /** How far tags of one kind differ in strength at least, and how far one tag's ports do. */
    private static final double LEAST_TAG_NP = 0.1;

    private static final double PORT_NP = 0.07;

    /** Beams that point a little otherwise than the site says differ by this share of their fall. */
    private static final double OWN_SHAPE_SHARE = 0.1;

    /** One ray's log amplitude, and the log of what beams of the power 1 would leave of it. */
    private record Point(int port, double beams, double amplitude) {}

    private final double power;
    private final double powerSigma;
    private final double tagSigmaNp;
    private final double portSigmaNp;
    private final double[] meanBeams;
    private final double[] meanAmplitude;

    private Beams(
            double power,
            double powerSigma,
            double tagSigmaNp,
            double portSigmaNp,
            double[] meanBeams,
            double[] meanAmplitude) {
        this.power = Checks.between("the beams' power", power, 0, 100);
        this.powerSigma = Checks.between("the sigma of the beams' power", powerSigma, 0, 100);
        this.tagSigmaNp = Checks.positive("the sigma of the tags' strength", tagSigmaNp);
        this.portSigmaNp = Checks.positive("the sigma of the rays' strength", portSigmaNp);
        this.meanBeams = meanBeams;
        this.meanAmplitude = meanAmplitude;
    }

    public static Beams fit(Rig rig, List<Sighting> sightings) {
        Legs legs = new Legs(rig);
        WindUp windUp = new WindUp(rig);
        List<List<Point>> tags = new ArrayList<>();
        for (Sighting sighting : sightings) {
            windUp.aim(legs.aim(sighting.place()));
            tags.add(sighting.rays().stream()
                    .map(ray -> new Point(
                            ray.port(),
                            legs.logBeams(ray.port()),
                            ray.logAmplitude() - windUp.logAmplitude(ray.port())))
                    .toList());
        }
        double[] meanBeams = meanByPort(rig, tags, Point::beams);
        double[] meanAmplitude = meanByPort(rig, tags, Point::amplitude);
        tags.replaceAll(points -> points.stream()
                .map(p -> new Point(p.port, p.beams - meanBeams[p.port], p.amplitude - meanAmplitude[p.port]))
                .toList());
        // The tags' own spread weighs what each one's mean says of the power, and is measured against that power.
        double tagSigmaNp = tagSigmaNp(tags, USUAL_POWER);
        double information = 1 / (POWER_SIGMA * POWER_SIGMA);
        double sum = USUAL_POWER * information;
        for (List<Point> points : tags) {
            double beams = mean(points, Point::beams);
            double amplitude = mean(points, Point::amplitude);
            information += beams * beams / (tagSigmaNp * tagSigmaNp);
            sum += beams * amplitude / (tagSigmaNp * tagSigmaNp);
            for (Point point : points) {
                information += Math.pow((point.beams - beams) / PORT_NP, 2);
                sum += (point.beams - beams) * (point.amplitude - amplitude) / (PORT_NP * PORT_NP);
            }
        }
        double power = Math.max(0, sum / information);
        return new Beams(
                power,
                Math.hypot(1 / Math.sqrt(information), SHAPE_SHARE * power),
                tagSigmaNp(tags, power),
                portSigmaNp(tags, power, rig.ports()),
                meanBeams,
                meanAmplitude);
    }

    public static Beams fromJson(Json json, Rig rig) {
        json.allow("power", "power_sigma", "tag_sigma_np", "port_sigma_np", "mean_log_beams", "mean_log_amplitude");
        double[] meanBeams = json.get("mean_log_beams").numbers();
        double[] meanAmplitude = json.get("mean_log_amplitude").numbers();
        if (meanBeams.length != rig.ports() || meanAmplitude.length != rig.ports()) {
            throw json.error("the beams' lists must have one number for each antenna");
        }
        return json.checked(() -> new Beams(
                json.get("power").number(),
                json.get("power_sigma").number(),
                json.get("tag_sigma_np").number(),
                json.get("port_sigma_np").number(),
                meanBeams,
                meanAmplitude));
    }

    public Map<String, Object> toJson() {
        return Json.object(
                "power", power,
                "power_sigma", powerSigma,
                "tag_sigma_np", tagSigmaNp,
                "port_sigma_np", portSigmaNp,
                "mean_log_beams", meanBeams,
                "mean_log_amplitude", meanAmplitude);
    }

    /** The log of what beams of the power 1 leave of a port's ray, against what they left of the references'. */
    public double fromReferences(Legs legs, int port) {
        return legs.logBeams(port) - meanBeams[port];
    }

    /** Of a port's calibrated ray from that far off, but for spreading and polarization. */
    public double logGain(double fromReferences, int port) {
        return meanAmplitude[port] + power * fromReferences;
    }

    /** How far all of a tag's rays may be from that together. What a site says of its tags wins over what the references showed. */
    public double commonSigmaNp(double fromReferences, OptionalDouble statedTagNp) {
        double tagNp = Math.max(LEAST_TAG_NP, statedTagNp.orElse(tagSigmaNp));
        return Math.sqrt(square(tagNp) + square(powerSigma * fromReferences));
    }

    /** How far each may be on its own. */
    public double ownSigmaNp(double fromReferences) {
        return Math.sqrt(square(portSigmaNp) + square(OWN_SHAPE_SHARE * power * fromReferences));
    }

    private static double portSigmaNp(List<List<Point>> tags, double power, int ports) {
        double squares = 0;
        int freedom = 1 - ports;
        for (List<Point> points : tags) {
            double common = mean(points, p -> p.amplitude - power * p.beams);
            squares += points.size() * mean(points, p -> square(p.amplitude - power * p.beams - common));
            freedom += points.size() - 1;
        }
        // A few rays of a poor rig's spread are counted with them.
        return Math.sqrt((squares + 2 * square(1.5 * PORT_NP)) / (Math.max(0, freedom) + 2));
    }

    private static double square(double value) {
        return value * value;
    }

    /** Few tags can be alike by luck, so one more that is far off is counted with them. */
    private static double tagSigmaNp(List<List<Point>> tags, double power) {
        double squares = tags.stream()
                .mapToDouble(points -> Math.pow(mean(points, p -> p.amplitude - power * p.beams), 2))
                .sum();
        return Math.max(LEAST_TAG_NP, Math.sqrt((squares + Math.pow(3 * LEAST_TAG_NP, 2)) / tags.size()));
    }

    private static double[] meanByPort(Rig rig, List<List<Point>> tags, ToDoubleFunction<Point> value) {
        double[] means = new double[rig.ports()];
        Arrays.setAll(
                means,
                port -> mean(
                        tags.stream()
                                .flatMap(List::stream)
                                .filter(p -> p.port == port)
                                .toList(),
                        value));
        return means;
    }

    private static double mean(List<Point> points, ToDoubleFunction<Point> value) {
        return points.stream().mapToDouble(value).average().orElse(0);
    }
}
