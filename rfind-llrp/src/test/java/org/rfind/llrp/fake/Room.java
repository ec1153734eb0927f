package org.rfind.llrp.fake;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.rfind.sim.Scene;
import org.rfind.sim.SimulatedListeningRadio;
import org.rfind.source.Inventory;

/** What a {@link FakeReader}'s antennas see. */
public interface Room {
    /** A tag's reply. Its phase falls with distance, and is NaN where the room has none. */
    record Reply(String epc, int port, double frequencyHz, double timeS, double rssiDbm, double phaseRad) {}

    /** A simulated scene, whose antennas' ids are port numbers. Each tag answers twice at each port in a dwell of 0.2 s. */
    static Room of(Scene scene) {
        return of(scene, 2, 100);
    }

    /**
     * As {@link #of(Scene)}. The scene's time passes only while the reader runs.
     *
     * @param speed at most how many times faster than the wall clock; while no tag answers it is 1
     */
    static Room of(Scene scene, int repliesPerDwell, double speed) {
        return new SceneRoom(scene, repliesPerDwell, speed);
    }

    /** Runs an inventory, such as that of {@link SimulatedListeningRadio#reader}, on the link of the client's mode. */
    static Room of(Inventory inventory) {
        return new InventoryRoom(inventory);
    }

    /**
     * Inventories until it is stopped.
     *
     * @param started to be called once the tags are powered, since the reader's answer waits for it
     */
    void run(Setup setup, Runnable started, BooleanSupplier stopped, Consumer<List<Reply>> replies);

    /** Any thread may ask. */
    double timeS();
}
