package org.tervo.optim.chance;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.math.sparse.SparseMatrix;
import org.tervo.optim.nonlinear.NonlinearProgram;

/** A program with other bounds, one more column and further rows. The new column is the last. */
final class Extended implements NonlinearProgram {
    /** A further row, over some of the columns. */
    interface Row {
        int[] columns();

        double value(double[] x);

        /** In the order of the columns. */
        double[] slopes(double[] x);

        default Curve curve(double[] x) {
            return (multiple, vector, product) -> {};
        }
    }

    /** A row's second derivatives at a point. */
    interface Curve {
        /** Adds a multiple of them times a vector. */
        void add(double multiple, double[] vector, double[] product);
    }

    private final NonlinearProgram base;
    private final List<? extends Row> further;
    private final int columns;
    private final int rows;
    private final boolean raisesExtra;
    private final SparseMatrix pattern;

    /** Where the base's entries go, and then those of the further rows. */
    private final int[] places;

    private final double[] lower;
    private final double[] upper;

    /**
     * Each further row must be at least -1.
     *
     * @param raisesExtra whether the aim is to raise the new column, which each further row must exceed -1 by; else
     *     that column is 0
     */
    Extended(NonlinearProgram base, List<? extends Row> further, boolean raisesExtra) {
        this.base = base;
        this.further = further;
        this.raisesExtra = raisesExtra;
        columns = base.pattern().columns();
        rows = base.pattern().rows();
        int[] inRows = new int[base.pattern().entries()];
        SparseMatrix ofBase = base.pattern().transposed(inRows);
        SparseMatrix.Builder byRows = new SparseMatrix.Builder();
        for (int row = 0; row < rows; row++) {
            Arrays.stream(ofBase.indices(), ofBase.starts()[row], ofBase.starts()[row + 1])
                    .forEach(column -> byRows.add(column, 0));
            byRows.endColumn();
        }
        for (Row row : further) {
            IntStream.concat(Arrays.stream(row.columns()), IntStream.of(columns))
                    .forEach(column -> byRows.add(column, 0));
            byRows.endColumn();
        }
        SparseMatrix all = byRows.build(columns + 1);
        int[] inColumns = new int[all.entries()];
        pattern = all.transposed(inColumns);
        places = IntStream.range(0, inColumns.length)
                .map(entry -> inColumns[entry < inRows.length ? inRows[entry] : entry])
                .toArray();
        lower = widened(base.lower(), raisesExtra ? Double.NEGATIVE_INFINITY : 0, -1);
        upper = widened(base.upper(), 0, Double.POSITIVE_INFINITY);
    }

    @Override
    public SparseMatrix pattern() {
        return pattern;
    }

    /** The caller may change them before a solve. */
    @Override
    public double[] lower() {
        return lower;
    }

    @Override
    public double[] upper() {
        return upper;
    }

    @Override
    public int corners(double[] x) {
        return base.corners(x);
    }

    @Override
    public double evaluate(double[] x, double[] values) {
        double objective = base.evaluate(x, values);
        for (int i = 0; i < further.size(); i++) {
            values[rows + i] = further.get(i).value(x) - x[columns];
        }
        return raisesExtra ? -x[columns] : objective;
    }

    @Override
    public void differentiate(double[] x, double[] gradient, double[] jacobian) {
        double[] entries = new double[places.length];
        base.differentiate(x, gradient, entries);
        int next = base.pattern().entries();
        for (Row row : further) {
            double[] slopes = row.slopes(x);
            System.arraycopy(slopes, 0, entries, next, slopes.length);
            next += slopes.length;
            entries[next++] = -1;
        }
        for (int entry = 0; entry < places.length; entry++) {
            jacobian[places[entry]] = entries[entry];
        }
        Arrays.fill(gradient, raisesExtra ? 0 : columns, columns + 1, 0);
        gradient[columns] = raisesExtra ? -1 : 0;
    }

    @Override
    public Optional<Curvature> curvature(double[] x, double weight, double[] duals) {
        List<Curve> curves = further.stream().map(row -> row.curve(x)).toList();
        double[] ofFurther = Arrays.copyOfRange(duals, rows, rows + further.size());
        return base.curvature(x, raisesExtra ? 0 : weight, duals).map(ofBase -> (vector, product) -> {
            ofBase.times(vector, product);
            product[columns] = 0;
            for (int i = 0; i < ofFurther.length; i++) {
                curves.get(i).add(-ofFurther[i], vector, product);
            }
        });
    }

    /** An array over its variables, without the new column and rows. */
    double[] narrowed(double[] values) {
        return DoubleStream.concat(
                        Arrays.stream(values, 0, columns), Arrays.stream(values, columns + 1, columns + 1 + rows))
                .toArray();
    }

    /** The further rows' part of an array over its variables. */
    double[] ofFurther(double[] values) {
        return Arrays.copyOfRange(values, columns + 1 + rows, columns + 1 + rows + further.size());
    }

    private double[] widened(double[] bounds, double ofExtra, double ofFurther) {
        return Stream.of(
                        Arrays.stream(bounds, 0, columns),
                        DoubleStream.of(ofExtra),
                        Arrays.stream(bounds, columns, bounds.length),
                        further.stream().mapToDouble(row -> ofFurther))
                .flatMapToDouble(part -> part)
                .toArray();
    }
}
