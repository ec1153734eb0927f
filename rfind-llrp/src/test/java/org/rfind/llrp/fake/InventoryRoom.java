package org.rfind.llrp.fake;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.rfind.source.Inventory;

/** A room in which another {@link Inventory} does the reading. Its time is the wall clock's. */
final class InventoryRoom implements Room {
    private static final double RSSI_DBM = -55;

    private final Inventory inventory;
    private final long startNanos = System.nanoTime();

    InventoryRoom(Inventory inventory) {
        this.inventory = inventory;
    }

    @Override
    public void run(Setup setup, Runnable started, BooleanSupplier stopped, Consumer<List<Reply>> replies) {
        inventory.inventory(new Inventory.Observer() {
            @Override
            public int cyclesPerBit() {
                return setup.mode().cyclesPerBit();
            }

            @Override
            public double blfHz() {
                return setup.mode().blfHz();
            }

            @Override
            public boolean isStopped() {
                return stopped.getAsBoolean();
            }

            @Override
            public void setRunning(boolean running) {
                if (running) {
                    started.run();
                }
            }

            @Override
            public void read(String epc) {
                replies.accept(List.of(new Reply(
                        epc, setup.ports().get(0), setup.channelsHz().get(0), timeS(), RSSI_DBM, Double.NaN)));
            }

            /** LLRP has no way to pass another inventory's counts on. */
            @Override
            public void count(Enum<?> counter) {}
        });
    }

    @Override
    public double timeS() {
        return (double) (System.nanoTime() - startNanos) / 1e9;
    }
}
