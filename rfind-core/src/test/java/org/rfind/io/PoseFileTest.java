package org.rfind.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.BadInputException;
import org.rfind.Pose;
import org.rfind.RigPath;
import org.rfind.Vec3;

class PoseFileTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private RigPath read(String text) throws IOException {
        return PoseFile.read(Files.writeString(folder.resolve("poses"), text), warnings::add);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time_s,x_m,y_m,z_m,yaw_deg\n1,0,0,0,0\n3,2,4,1,180\n",
                "time_s,x_m,y_m,z_m,yaw_deg,yaw,pitch_rate\n1,0,0,0,0,0,0\n3,2,4,1,180,3.14,0\n",
                "yaw_rad;z;y;x;time_ms\n0;0;0;0;1000\n3,14159;1;4;2;3000\n",
                "time_s,x_m,y_m,z_m,qw,qx,qy,qz\n1,0,0,0,1,0,0,0\n3,2,4,1,0.0001,0,0,1\n",
                "1 0 0 0 0 0 0 1\n3 2 4 1 0 0 1 0.0001\n",
                "# ground truth trajectory\n# timestamp tx ty tz qx qy qz qw\n1.0  0 0 0\t0 0 0 1\n\n# lost\n3e0 2 4 1 0 0 1 1e-4"
            })
    void halfwayThroughAHalfTurn(String text) throws IOException {
        assertEquals(
                0, read(text).at(2).orElseThrow().toWorld(new Vec3(1, 0, 0)).distanceTo(new Vec3(1, 3, 0.5)), 1e-3);
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time_s,x_m,y_m/1,0,0 | :1: the column 'z_m' is missing",
                "time_s,x_m,y_m,z_m,yaw/1,0,0,0,0 | :1: the column 'yaw' cannot be used",
                "time_s,x_m,y_m,z_m,theta_rad/1,0,0,0,0 | :1: the column 'theta_rad' cannot be used",
                "time_s,x_m,y_m,z_m,Yaw (degrees)/1,0,0,0,0 | :1: the column 'yaw_degrees' cannot be used",
                "time_s,x_m,y_m,z_m,pose.orientation.x/1,0,0,0,0 | :1: the column 'pose_orientation_x' cannot be used",
                "time_s,x_m,y_m,z_m,yaw,yaw_deg,roll_deg/1,0,0,0,0,0,9 | :1: the column 'roll_deg' cannot be used",
                "time_s,x_m,y_m,z_m,qx,qy,qz/1,0,0,0,0,0,0 | :1: the column 'qw' is missing",
                "time_s,x_m,y_m,z_m/2,0,0,0/1,0,0,0 | :3: the time goes back",
                "time_s,x_m,y_m,z_m/2,0,0,0 | :1: a path needs at least two poses",
                "1 0 0 0 0 0 90 1 | :1: a quaternion must have the length 1",
                "1,0,0,0/2,0,0,1 | :1: no header line found"
            })
    void refusals(String lines, String cause) {
        String message = assertThrows(BadInputException.class, () -> read(lines.replace('/', '\n') + "\n"))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void aCutLastLineIsSkipped() throws IOException {
        assertEquals(2, read("1 0 0 0 0 0 0 1\n2 1 0 0 0 0 0 1\n3 2 0").poses().size());
        assertTrue(warnings.get(0).endsWith(":3: skipped 1 row, the last, which was cut short"));
    }

    @Test
    void whatIsWrittenReadsBack() throws IOException {
        List<Pose> poses =
                List.of(Pose.of(1.8e9 + 1e-6, new Vec3(0.1, -2, 3)).withYawDeg(33), Pose.of(1.9e9, Vec3.ZERO));
        PoseFile.write(folder.resolve("poses.csv"), poses);
        assertEquals(poses, PoseFile.read(folder.resolve("poses.csv")).poses());
    }
}
