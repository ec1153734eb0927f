package org.rfind.llrp;

import org.rfind.llrp.internal.session.Settings;
import org.rfind.llrp.internal.session.TaskRunner;
import org.rfind.llrp.internal.task.InventoryTask;
import org.rfind.source.Inventory;

/** An LLRP reader that keeps the tags answering for a radio that listens along. */
final class LlrpInventory implements Inventory {
    private final Settings settings;
    private final TaskRunner runner;

    LlrpInventory(Settings settings) {
        this.settings = settings;
        runner = new TaskRunner(settings);
    }

    @Override
    public void inventory(Observer observer) {
        runner.run(() -> new InventoryTask(settings, observer));
    }

    @Override
    public void close() {
        runner.close();
    }
}
