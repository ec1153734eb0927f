package org.rfind.uhd;

import java.util.List;
import org.rfind.uhd.internal.rig.RigLayout;
import org.rfind.uhd.internal.stream.DeviceWorker;

/** Shows the tests of other packages what the public classes keep to their own. */
public final class UsrpInternals {
    private UsrpInternals() {}

    public static RigLayout layout(UsrpRig rig) {
        return rig.layout();
    }

    public static List<DeviceWorker> workers(UsrpFrontend usrp) {
        return usrp.workers();
    }
}
