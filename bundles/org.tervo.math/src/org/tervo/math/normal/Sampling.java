package org.tervo.math.normal;

import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;

/**
 * What a sampled probability may use.
 *
 * @param checkpoint is called often, by any thread, with the points of the estimate so far; it may throw to end the
 *     work
 */
public record Sampling(long seed, int threads, LongConsumer checkpoint) {
    /** With numbers that are independent of these, and of those for any other purpose. */
    public Sampling derived(int purpose) {
        return new Sampling(new SplittableRandom(seed).nextLong() + purpose, threads, checkpoint);
    }

    /** The random numbers of one replicate. */
    RandomGenerator random(int replicate) {
        return new SplittableRandom(derived(replicate).seed());
    }

    /** Does the pieces from 0 up to a count, on several threads. */
    void forEach(int count, IntConsumer worker) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable RuntimeException> fault = new AtomicReference<>();
        Runnable loop = () -> {
            try {

                for (int piece = next.getAndIncrement(); piece < count; piece = next.getAndIncrement()) {
                    worker.accept(piece);
                }
            } catch (RuntimeException thrown) {
                // The pool would throw a copy of it.
                fault.compareAndSet(null, thrown);
                next.set(count);
            }
        };
        ForkJoinTask.invokeAll(IntStream.range(0, Math.min(threads, count))
                .mapToObj(thread -> ForkJoinTask.adapt(loop))
                .toList());
        RuntimeException first = fault.get();
        if (first != null) {
            throw first;
        }
    }
}
