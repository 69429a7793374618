package org.tervo.solver;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Spreads independent pieces of a run over threads. */
public final class Parallel {
    private Parallel() {}

    /**
     * Does the pieces from 0 up to a count. The first fault stops the rest, and is thrown once all threads have ended.
     */
    public static void forEach(int count, int threads, IntConsumer piece) {
        AtomicInteger next = new AtomicInteger();
        Runnable worker = () -> {
            try {
                for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                    piece.accept(index);
                }
            } finally {
                next.set(count);
            }
        };
        CompletableFuture<?>[] all = IntStream.range(0, Math.max(1, Math.min(threads, count)))
                .mapToObj(index ->
                        CompletableFuture.runAsync(worker, task -> new Thread(task, "Tervo solver " + index).start()))
                .toArray(CompletableFuture<?>[]::new);
        try {
            CompletableFuture.allOf(all).join();
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException fault ? fault : failed;
        }
    }

    /** For a piece, whose own share says nothing of the whole: it can be stopped, but reports nothing. */
    public static Progress checkpointsOf(Progress whole) {
        return new Progress() {
            @Override
            public void checkpoint() {
                whole.checkpoint();
            }

            @Override
            public void report(double share, String stage) {
                whole.checkpoint();
            }
        };
    }
}
