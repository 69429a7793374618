package org.tervo.math.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.math.ints.IntList;

/**
 * One stage of a {@link BandLu}. Its past is the earlier columns that this or later stages read; its future is the
 * columns from here on that earlier stages read. The first of those are its own.
 */
final class BandStage {
    /** Entries by row and column within their parts, with their places in the matrix's values. */
    private record Entries(IntList rows, IntList columns, IntList places) {
        Entries() {
            this(new IntList(), new IntList(), new IntList());
        }

        void add(int row, int column, int place) {
            rows.add(row);
            columns.add(column);
            places.add(place);
        }
    }

    /** The pattern of a diagonal block with its fill, which stages of the same shape share. */
    private record Shape(int[] key, SparsePattern pattern, int[] order, int[] ofOwn, int[] lagged, int[] ofFill) {}

    private final int start;
    private final int size;
    private final Entries behind = new Entries();
    private final Entries own = new Entries();
    private final Entries ahead = new Entries();
    private final IntList past = new IntList();
    private final IntList future = new IntList();
    private int[] nextPast = {};
    private int[] nextFuture = {};
    private int awaited;
    private @Nullable Shape shape;
    private @Nullable SparseLu lu;
    private double[] behindValues = {};

    /** For each past column, its slopes in this stage's awaited columns. */
    private double[] pastSlopes = {};

    /** For each own column, its slopes in the next stage's future. */
    private double[][] slopes = {};

    private double[] local = {};

    private BandStage(int start, int end) {
        this.start = start;
        size = end - start;
    }

    /** None if the dense parts would have more than the given number of entries. */
    static List<BandStage> of(SparsePattern pattern, int[] starts, long mostDense, Runnable checkpoint) {
        List<BandStage> stages = IntStream.range(0, starts.length - 1)
                .mapToObj(stage -> new BandStage(starts[stage], starts[stage + 1]))
                .toList();
        int[] stageOf = new int[pattern.size()];
        for (int stage = 0; stage < stages.size(); stage++) {
            Arrays.fill(stageOf, starts[stage], starts[stage + 1], stage);
        }
        for (int column = 0; column < stageOf.length; column++) {
            distribute(pattern, column, stageOf, stages);
        }
        if (stages.stream()
                        .mapToLong(stage -> (long) stage.future.size() * (stage.size + stage.past.size()))
                        .sum()
                > mostDense) {
            return List.of();
        }
        Shape shape = null;
        for (int index = 0; index < stages.size(); index++) {
            checkpoint.run();
            BandStage stage = stages.get(index);
            stage.nextPast =
                    index + 1 < stages.size() ? stages.get(index + 1).past.toArray() : new int[0];
            stage.nextFuture =
                    index + 1 < stages.size() ? stages.get(index + 1).future.toArray() : new int[0];
            shape = stage.prepare(shape, checkpoint);
        }
        return stages;
    }

    /**
     * Takes, for each past column, its slopes in this stage's future. Returns false if the diagonal block is singular.
     */
    boolean factor(double[] values, double[][] pastRows) {
        Shape block = Objects.requireNonNull(shape);
        int[] onward = onward();
        double[][] carried = new double[size][];
        for (int row : block.lagged()) {
            carried[row] = new double[future.size()];
        }
        for (int i = 0; i < behindValues.length; i++) {
            behindValues[i] = values[behind.places().get(i)];
            addMultiple(
                    behindValues[i],
                    pastRows[behind.columns().get(i)],
                    carried[behind.rows().get(i)]);
        }
        double[] diagonal = new double[block.pattern().entries()];
        for (int i = 0; i < block.ofOwn().length; i++) {
            diagonal[block.ofOwn()[i]] = values[own.places().get(i)];
        }
        double[][] sides = new double[nextFuture.length][size];
        int fill = 0;
        for (int row : block.lagged()) {
            for (int column = 0; column < future.size(); column++) {
                if (column < awaited) {
                    diagonal[block.ofFill()[fill++]] += carried[row][column];
                } else {
                    sides[onward[column]][row] = carried[row][column];
                }
            }
        }
        for (int i = 0; i < ahead.rows().size(); i++) {
            sides[ahead.columns().get(i)][ahead.rows().get(i)] +=
                    values[ahead.places().get(i)];
        }
        for (int row = 0; row < pastRows.length; row++) {
            System.arraycopy(pastRows[row], 0, pastSlopes, row * awaited, awaited);
        }
        return solveSlopes(diagonal, sides);
    }

    /** The next stage's past, in terms of its future. */
    double[][] nextPast(double[][] pastRows) {
        int[] onward = onward();
        double[][] rows = new double[nextPast.length][];
        int old = 0;
        for (int i = 0; i < rows.length; i++) {
            if (nextPast[i] >= start) {
                rows[i] = slopes[nextPast[i] - start];
                continue;
            }
            while (past.get(old) != nextPast[i]) {
                old++;
            }
            rows[i] = new double[nextFuture.length];
            for (int column = awaited; column < future.size(); column++) {
                rows[i][onward[column]] = pastRows[old][column];
            }
            for (int column = 0; column < awaited; column++) {
                addMultiple(pastRows[old][column], slopes[future.get(column) - start], rows[i]);
            }
        }
        return rows;
    }

    /**
     * Leaves in x this stage's unknowns for a future of zero, and keeps those of the past current in the other array.
     */
    void forward(double[] x, double[] atRest) {
        System.arraycopy(x, start, local, 0, size);
        for (int i = 0; i < behindValues.length; i++) {
            local[behind.rows().get(i)] -=
                    behindValues[i] * atRest[past.get(behind.columns().get(i))];
        }
        Objects.requireNonNull(lu).solve(local, local);
        System.arraycopy(local, 0, x, start, size);
        System.arraycopy(local, 0, atRest, start, size);
        for (int row = 0; awaited > 0 && row < past.size(); row++) {
            double change = 0;
            for (int column = 0; column < awaited; column++) {
                change += pastSlopes[row * awaited + column] * x[future.get(column)];
            }
            atRest[past.get(row)] += change;
        }
    }

    /** Adds to this stage's unknowns in x the effect of their future, which must be final already. */
    void backward(double[] x) {
        for (int row = 0; row < size; row++) {
            double change = 0;
            for (int column = 0; column < nextFuture.length; column++) {
                change += slopes[row][column] * x[nextFuture[column]];
            }
            x[start + row] += change;
        }
    }

    private static void distribute(SparsePattern pattern, int column, int[] stageOf, List<BandStage> stages) {
        int home = stageOf[column];
        int first = home;
        int last = home;
        for (int entry = pattern.starts()[column]; entry < pattern.starts()[column + 1]; entry++) {
            first = Math.min(first, stageOf[pattern.rows()[entry]]);
            last = Math.max(last, stageOf[pattern.rows()[entry]]);
        }
        for (int stage = first + 1; stage <= last; stage++) {
            (stage <= home ? stages.get(stage).future : stages.get(stage).past).add(column);
        }
        for (int entry = pattern.starts()[column]; entry < pattern.starts()[column + 1]; entry++) {
            int index = stageOf[pattern.rows()[entry]];
            BandStage stage = stages.get(index);
            int row = pattern.rows()[entry] - stage.start;
            if (index == home) {
                stage.own.add(row, column - stage.start, entry);
            } else if (index > home) {
                stage.behind.add(row, stage.past.size() - 1, entry);
            } else {
                stage.ahead.add(row, stages.get(index + 1).future.size() - 1, entry);
            }
        }
    }

    private Shape prepare(@Nullable Shape previous, Runnable checkpoint) {
        while (awaited < future.size() && future.get(awaited) < start + size) {
            awaited++;
        }
        BitSet laggedRows = new BitSet();
        for (int i = 0; i < behind.rows().size(); i++) {
            laggedRows.set(behind.rows().get(i));
        }
        int[] lagged = laggedRows.stream().toArray();
        int[] key = Stream.of(
                        new int[] {size, awaited, lagged.length},
                        own.rows().toArray(),
                        own.columns().toArray(),
                        lagged,
                        IntStream.range(0, awaited)
                                .map(column -> future.get(column) - start)
                                .toArray())
                .flatMapToInt(IntStream::of)
                .toArray();
        Shape made = previous != null && Arrays.equals(key, previous.key()) ? previous : shapeOf(key, lagged);
        shape = made;
        lu = new SparseLu(made.pattern(), made.order(), checkpoint);
        behindValues = new double[behind.rows().size()];
        pastSlopes = new double[past.size() * awaited];
        local = new double[size];
        return made;
    }

    private Shape shapeOf(int[] key, int[] lagged) {
        Map<Long, Integer> numbers = new HashMap<>();
        SparsePattern.Builder builder = new SparsePattern.Builder(size);
        IntBinaryOperator number = (row, column) -> numbers.computeIfAbsent((long) row * size + column, unseen -> {
            builder.add(row, column);
            return numbers.size();
        });
        int[] ofOwn = IntStream.range(0, own.rows().size())
                .map(i -> number.applyAsInt(own.rows().get(i), own.columns().get(i)))
                .toArray();
        int[] ofFill = IntStream.range(0, lagged.length * awaited)
                .map(i -> number.applyAsInt(lagged[i / awaited], future.get(i % awaited) - start))
                .toArray();
        int[] positions = new int[numbers.size()];
        SparsePattern pattern = builder.build(positions);
        return new Shape(
                key,
                pattern,
                MinimumDegree.order(pattern),
                Arrays.stream(ofOwn).map(i -> positions[i]).toArray(),
                lagged,
                Arrays.stream(ofFill).map(i -> positions[i]).toArray());
    }

    private boolean solveSlopes(double[] diagonal, double[][] sides) {
        SparseLu block = Objects.requireNonNull(lu);
        if (!block.factor(diagonal)) {
            return false;
        }
        slopes = slopes.length == size ? slopes : new double[size][sides.length];
        for (int column = 0; column < sides.length; column++) {
            block.solve(sides[column], local);
            for (int row = 0; row < size; row++) {
                slopes[row][column] = -local[row];
            }
        }
        return true;
    }

    /** Where each column of the future that is not this stage's own stands in the next future. */
    private int[] onward() {
        return IntStream.range(0, future.size())
                .map(column -> Arrays.binarySearch(nextFuture, future.get(column)))
                .toArray();
    }

    private static void addMultiple(double factor, double[] from, double[] to) {
        if (factor != 0) {
            for (int i = 0; i < to.length; i++) {
                to[i] += factor * from[i];
            }
        }
    }
}
