package org.tervo.ui.widgets;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.NonNull;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Display;

/**
 * A thread that computes for the UI thread, in the order of the requests. Call it on the UI thread. A crash, in
 * computing or in delivering, is shown to the user.
 */
public final class Worker {
    private static final AtomicInteger PENDING = new AtomicInteger();

    private final Display display = Display.getCurrent();
    private final String name;
    private final ThreadPoolExecutor thread;
    private final Map<Object, Object> newest = new ConcurrentHashMap<>();
    private volatile boolean closed;

    public Worker(String name) {
        this.name = name;
        thread = new ThreadPoolExecutor(0, 1, 30, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
            Thread made = new Thread(task, "Tervo " + name);
            made.setDaemon(true);
            return made;
        });
    }

    /** Whether no worker has anything left to compute or deliver. */
    public static boolean allIdle() {
        return PENDING.get() == 0;
    }

    /** Skipped if a later request with the same topic arrives before it starts. */
    public <T> void latest(Object topic, Supplier<@NonNull T> compute, Consumer<@NonNull T> deliver) {
        submit(topic, compute, deliver, Breakdowns::showOnce);
    }

    public <T> void each(Supplier<@NonNull T> compute, Consumer<@NonNull T> deliver) {
        submit(new Object(), compute, deliver, Breakdowns::show);
    }

    /** Nothing more is delivered. */
    public void close() {
        closed = true;
    }

    private <T> void submit(
            Object topic,
            Supplier<@NonNull T> compute,
            Consumer<@NonNull T> deliver,
            BiConsumer<String, Throwable> show) {
        Object ticket = new Object();
        newest.put(topic, ticket);
        PENDING.incrementAndGet();
        Consumer<Throwable> crashed = fault -> show.accept("Background work (" + name + ")", fault);
        thread.execute(() -> {
            Runnable delivery = () -> {};
            try {
                if (newest.remove(topic, ticket) && !closed) {
                    T result = compute.get();
                    delivery = () -> deliver(result, deliver);
                }
            } catch (RuntimeException | Error fault) {
                delivery = () -> crashed.accept(fault);
            }
            post(delivery, crashed);
        });
    }

    private <T> void deliver(T result, Consumer<T> deliver) {
        if (!closed) {
            deliver.accept(result);
        } else if (result instanceof Image image) {
            image.dispose();
        }
    }

    private void post(Runnable delivery, Consumer<Throwable> crashed) {
        try {
            display.asyncExec(() -> {
                try {
                    delivery.run();
                } catch (RuntimeException | Error fault) {
                    crashed.accept(fault);
                } finally {
                    PENDING.decrementAndGet();
                }
            });
        } catch (SWTException shutDown) {
            PENDING.decrementAndGet();
        }
    }
}
