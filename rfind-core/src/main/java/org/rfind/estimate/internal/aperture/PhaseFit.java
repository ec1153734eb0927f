package org.rfind.estimate.internal.aperture;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.rfind.Vec3;
import org.rfind.internal.math.FastTrig;

/** Takes a trial place's path out of each station's phase, and sees how well the steps then fit. It serves one thread. */
final class PhaseFit {
    private final double[][] transmit;
    private final double[][] receive;
    private final boolean monostatic;
    private final double[] wavenumber;
    private final double[] phaseRad;
    private final double[] weight;
    private final double[] real;
    private final double[] imag;
    private final StepFit[] kinds;

    PhaseFit(List<Station> stations, Looks looks, List<Step> steps, int fold) {
        transmit = columns(stations.stream().map(Station::transmit).toList());
        receive = columns(stations.stream().map(Station::receive).toList());
        monostatic = stations.stream().allMatch(s -> s.transmit().equals(s.receive()));
        wavenumber =
                stations.stream().mapToDouble(s -> fold * s.radiansPerMetre()).toArray();
        phaseRad = stations.stream().mapToDouble(Station::foldedPhaseRad).toArray();
        double count = looks.count();
        weight = stations.stream()
                .mapToDouble(s -> looks.trust(s) * looks.share(s) / count)
                .toArray();
        real = new double[stations.size()];
        imag = new double[stations.size()];
        kinds =
                steps.stream()
                        .collect(Collectors.groupingBy(Step::kind, TreeMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .map(ofKind -> new StepFit(ofKind, count, fold))
                        .toArray(StepFit[]::new);
    }

    /** One misfit for each kind of step that there is, in the same order for every place. */
    List<Misfit> at(Vec3 place) {
        double nearnessPerM2 = 0;
        for (int i = 0; i < real.length; i++) {
            double backM = distance(receive, i, place);
            double pathM = backM + (monostatic ? backM : distance(transmit, i, place));
            double angle = phaseRad[i] + wavenumber[i] * pathM;
            real[i] = FastTrig.cos(angle);
            imag[i] = FastTrig.sin(angle);
            nearnessPerM2 += 4 * weight[i] / (pathM * pathM + 0.01);
        }
        Misfit[] misfits = new Misfit[kinds.length];
        for (int kind = 0; kind < kinds.length; kind++) {
            misfits[kind] = kinds[kind].misfit(real, imag, nearnessPerM2);
        }
        return List.of(misfits);
    }

    private static double distance(double[][] points, int i, Vec3 place) {
        double x = points[0][i] - place.x();
        double y = points[1][i] - place.y();
        double z = points[2][i] - place.z();
        return Math.sqrt(x * x + y * y + z * z);
    }

    private static double[][] columns(List<Vec3> points) {
        return new double[][] {
            points.stream().mapToDouble(Vec3::x).toArray(),
            points.stream().mapToDouble(Vec3::y).toArray(),
            points.stream().mapToDouble(Vec3::z).toArray()
        };
    }
}
