package org.tervo.ui.widgets;

import org.eclipse.core.runtime.Status;
import org.eclipse.ui.statushandlers.StatusManager;
import org.tervo.solver.run.Crashes;

/** Tells the user of a crash, in the platform's dialog, and logs it. Any thread may call it. */
public final class Breakdowns {
    private static String lastShown = "";

    private Breakdowns() {}

    /** Takes what was going on, such as "The export". */
    public static void show(String work, Throwable fault) {
        handle(work, fault, StatusManager.LOG | StatusManager.SHOW);
    }

    /** For work that each key or repaint starts again: the same crash opens no second dialog. */
    public static void showOnce(String work, Throwable fault) {
        handle(work, fault, StatusManager.LOG | (isNew(work + fault) ? StatusManager.SHOW : 0));
    }

    private static synchronized boolean isNew(String crash) {
        boolean isNew = !crash.equals(lastShown);
        lastShown = crash;
        return isNew;
    }

    private static void handle(String work, Throwable fault, int style) {
        StatusManager.getManager().handle(Status.error(work + " failed. " + Crashes.describe(fault), fault), style);
    }
}
