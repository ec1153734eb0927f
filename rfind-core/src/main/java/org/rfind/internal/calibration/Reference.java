package org.rfind.internal.calibration;

import org.rfind.Sweep;
import org.rfind.Vec3;

/** A sweep of a tag that stood still at a surveyed place. */
public record Reference(Sweep sweep, Vec3 place) {}
