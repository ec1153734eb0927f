package org.rfind.gen2.internal.doctor;

import org.rfind.gen2.RigReport.Result;

/** How one check came out. The API shows it as a {@code RigReport.Finding}. */
public record Verdict(String check, Result result, String detail) {}
