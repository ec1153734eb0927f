package org.rfind.io;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rfind.Pose;
import org.rfind.RigPath;
import org.rfind.Vec3;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.TextFiles;
import org.rfind.io.internal.CsvOutput;
import org.rfind.io.internal.LastLine;
import org.rfind.io.internal.Layout;
import org.rfind.io.internal.Table;
import org.rfind.io.internal.TimeColumn;
import org.slf4j.LoggerFactory;

/**
 * The poses of a moving rig, as CSV with {@code time_s,x_m,y_m,z_m} and optionally {@code yaw_deg} or {@code qx,qy,qz,qw}, or
 * as a TUM trajectory, which has the eight numbers of a time, a position and a quaternion on each line.
 */
public final class PoseFile {
    private static final List<String> HEADER = List.of("time_s", "x_m", "y_m", "z_m", "qx", "qy", "qz", "qw");
    private static final List<String> QUATERNION = HEADER.subList(4, 8);
    private static final List<List<String>> AXES = Stream.of("x", "y", "z")
            .map(axis -> List.of(axis + "_m", "t" + axis, axis))
            .toList();

    /** A turn under any other such name is refused, since leaving it out would put the antennas in the wrong places. */
    private static final Pattern TURN = Pattern.compile(
            "(^|_)(yaw|theta|heading|roll|pitch|orientation|rotation|quat|quaternion|q_?[xyzw0-3])(_|$)");

    /** How fast or how surely the rig turns is not needed. */
    private static final Pattern ABOUT_A_TURN = Pattern.compile("rate|vel|speed|sigma|std|var|cov|_s$");

    private PoseFile() {}

    /** Reads a file, and logs any warning through SLF4J. */
    public static RigPath read(Path file) throws IOException {
        return read(file, LoggerFactory.getLogger(PoseFile.class)::warn);
    }

    /**
     * Reads a file.
     *
     * @param warnings gets a line for people for each thing that was skipped or looks wrong
     * @throws org.rfind.BadInputException with the file, the line and the cause
     */
    public static RigPath read(Path file, Consumer<String> warnings) throws IOException {
        Set<String> known = Stream.concat(AXES.stream(), Stream.of(QUATERNION, TimeColumn.NAMES))
                .flatMap(List::stream)
                .collect(Collectors.toSet());
        String needs = "it needs the columns time_s, x_m, y_m and z_m, or the eight numbers of a TUM trajectory";
        try (Reader in = TextFiles.open(file)) {
            return read(Table.ofCsv(in, file.toString(), new Layout(known, needs, HEADER, List.of())), warnings);
        }
    }

    /** Writes CSV, whole or not at all. */
    public static void write(Path file, List<Pose> poses) throws IOException {
        TextFiles.write(file, out -> {
            CsvOutput csv = new CsvOutput(out, HEADER);
            for (Pose pose : poses) {
                Vec3 at = pose.position();
                csv.row(Stream.concat(Stream.of(pose.timeS(), at.x(), at.y(), at.z()), pose.quaternion().stream())
                        .map(Text::exact)
                        .toList());
            }
        });
    }

    private static RigPath read(Table table, Consumer<String> warnings) throws IOException {
        TimeColumn time = new TimeColumn(table);
        time.require();
        int[] axes = AXES.stream().mapToInt(table::column).toArray();
        int[] quaternion = table.firstOf(QUATERNION).isEmpty()
                ? new int[0]
                : QUATERNION.stream().mapToInt(table::column).toArray();
        int yaw = table.optionalColumn(List.of("yaw_deg", "yaw_rad"));
        double degreesPerUnit = table.has("yaw_deg") ? 1 : Math.toDegrees(1);
        if (quaternion.length == 0) {
            refuseUnreadTurns(table, yaw >= 0);
        }
        RigPath path = new RigPath();
        LastLine lastLine = new LastLine(table);
        table.forEachRow(() -> {
            if (lastLine.isCut()) {
                warnings.accept(lastLine.warning());
                return;
            }
            double timeS = time.seconds();
            Checks.require(!Double.isNaN(timeS), "the time is empty");
            Pose pose = Pose.of(timeS, new Vec3(table.number(axes[0]), table.number(axes[1]), table.number(axes[2])));
            if (quaternion.length > 0) {
                pose = pose.withQuaternion(
                        table.number(quaternion[0]),
                        table.number(quaternion[1]),
                        table.number(quaternion[2]),
                        table.number(quaternion[3]));
            } else if (yaw >= 0) {
                pose = pose.withYawDeg(degreesPerUnit * table.number(yaw));
            }
            path.add(pose);
        });
        if (path.poses().size() < 2) {
            throw table.headerError("a path needs at least two poses");
        }
        time.doubt(false).ifPresent(doubt -> warnings.accept(table.source() + ": " + doubt));
        return path;
    }

    private static void refuseUnreadTurns(Table table, boolean hasYaw) {
        for (String name : table.columnNames()) {
            if (TURN.matcher(name).find()
                    && !ABOUT_A_TURN.matcher(name).find()
                    && !(hasYaw && name.startsWith("yaw"))) {
                throw table.headerError("the column '" + name
                        + "' cannot be used; give the turn as yaw_deg, as yaw_rad or as qx, qy, qz and qw");
            }
        }
    }
}
