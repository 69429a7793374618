package org.tervo.optim.linear;

import java.util.function.IntConsumer;

/** Counts the iterations of both methods, and lets the caller watch and stop them. */
final class IterationCounter {
    private final int limit;
    private final IntConsumer watcher;
    private int iterations;

    IterationCounter(int limit, IntConsumer watcher) {
        this.limit = limit;
        this.watcher = watcher;
    }

    /** Returns false, and counts nothing, once the limit is reached. */
    boolean spend() {
        if (iterations % 32 == 0) {
            watcher.accept(iterations);
        }
        if (iterations >= limit) {
            return false;
        }
        iterations++;
        return true;
    }

    int iterations() {
        return iterations;
    }
}
