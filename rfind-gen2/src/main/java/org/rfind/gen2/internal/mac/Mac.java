package org.rfind.gen2.internal.mac;

import org.rfind.gen2.internal.plan.ReaderPlan;

/** The parts that every way of sensing works with. They last from job to job. */
record Mac(
        ReaderPlan plan,
        AirScheduler air,
        SlotLengths lengths,
        PassTimes times,
        TagSelector selector,
        SlotReceiver slotReceiver) {}
