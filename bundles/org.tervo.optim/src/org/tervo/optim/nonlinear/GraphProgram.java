package org.tervo.optim.nonlinear;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.math.expression.Affine;
import org.tervo.math.expression.Gradient;
import org.tervo.math.expression.Graph;
import org.tervo.math.ints.IntList;
import org.tervo.math.program.Program;
import org.tervo.math.program.ProgramBuilder;
import org.tervo.math.size.Corners;
import org.tervo.math.size.ProgramSizes;
import org.tervo.math.sparse.SparseMatrix;

/** A program whose functions are nodes of a graph, with exact first and second derivatives. */
public final class GraphProgram implements NonlinearProgram {
    private final Graph graph;
    private final List<Affine> functions;
    private final double[] lower;
    private final double[] upper;
    private final int columns;
    private final int rows;

    /** The linear parts with the pattern of all derivatives; the objective is the last row. */
    private final SparseMatrix linear;

    private final SparseMatrix pattern;
    private final int[] nonlinear;
    private final int[] valueRegisters;
    private final int[] derivativeRegisters;
    private final int[] derivativePlaces;
    private final Program program;
    private final double[] registers;
    private final double[] sums;
    private final double[] derivatives;
    private final int[] radicandRegisters;
    private final int[] cornerRegisters;
    private final boolean kinked;
    private @Nullable GraphCurvature hessian;
    private double[] sizes = {};

    /** The graph's variables are the columns, by their numbers. The rows' constants belong in their bounds. */
    public GraphProgram(Graph graph, Affine objective, List<Affine> constraints, double[] lower, double[] upper) {
        this.graph = graph;
        this.lower = lower;
        this.upper = upper;
        rows = constraints.size();
        columns = lower.length - rows;
        functions = Stream.concat(constraints.stream(), Stream.of(objective)).toList();
        nonlinear = IntStream.rangeClosed(0, rows)
                .filter(row -> !functions.get(row).isLinear())
                .toArray();
        IntList nodes = new IntList();
        IntList entries = new IntList();
        SparseMatrix byRows = gather(nodes, entries);
        int[] places = new int[byRows.entries()];
        linear = byRows.transposed(places);
        derivativePlaces =
                Arrays.stream(entries.toArray()).map(entry -> places[entry]).toArray();
        pattern = new SparseMatrix(columns, Arrays.copyOf(byRows.starts(), rows + 1), byRows.indices(), byRows.values())
                .transposed();
        ProgramBuilder builder = new ProgramBuilder(graph, variable -> variable);
        int[] rests =
                Arrays.stream(nonlinear).map(row -> functions.get(row).rest()).toArray();
        valueRegisters = builder.compute(rests);
        kinked = Corners.anyKink(graph, rests);
        radicandRegisters = builder.compute(Corners.radicandsUnder(graph, rests));
        cornerRegisters = builder.compute(radicandRegisters.length == 0 ? new int[0] : Corners.radicands(graph, rests));
        builder.nextStage();
        derivativeRegisters = builder.compute(nodes.toArray());
        program = builder.build();
        registers = program.newRegisters();
        sums = new double[rows + 1];
        derivatives = new double[linear.entries()];
    }

    @Override
    public SparseMatrix pattern() {
        return pattern;
    }

    @Override
    public double[] lower() {
        return lower;
    }

    @Override
    public double[] upper() {
        return upper;
    }

    @Override
    public double[] sizes() {
        if (sizes.length != lower.length) {
            sizes = ProgramSizes.of(graph, functions.get(rows), functions.subList(0, rows), lower, upper);
        }
        return sizes;
    }

    @Override
    public boolean hasKinks() {
        return kinked;
    }

    @Override
    public int corners(double[] x) {
        return zeros(cornerRegisters, x);
    }

    @Override
    public int rootsOfZero(double[] x) {
        return zeros(radicandRegisters, x);
    }

    @Override
    public double evaluate(double[] x, double[] values) {
        Arrays.fill(sums, 0);
        for (int column = 0; column < columns; column++) {
            linear.addColumn(column, x[column], sums);
        }
        program.stage(0).run(x, 0, registers);
        for (int i = 0; i < nonlinear.length; i++) {
            sums[nonlinear[i]] += registers[valueRegisters[i]];
        }
        System.arraycopy(sums, 0, values, 0, rows);
        return sums[rows];
    }

    @Override
    public void differentiate(double[] x, double[] gradient, double[] jacobian) {
        program.stage(0).run(x, 0, registers);
        program.stage(1).run(x, 0, registers);
        System.arraycopy(linear.values(), 0, derivatives, 0, derivatives.length);
        for (int i = 0; i < derivativePlaces.length; i++) {
            derivatives[derivativePlaces[i]] += registers[derivativeRegisters[i]];
        }
        int next = 0;
        for (int column = 0; column < columns; column++) {
            gradient[column] = 0;
            for (int entry = linear.starts()[column]; entry < linear.starts()[column + 1]; entry++) {
                if (linear.indices()[entry] == rows) {
                    gradient[column] = derivatives[entry];
                } else {
                    jacobian[next++] = derivatives[entry];
                }
            }
        }
    }

    @Override
    public Optional<Curvature> curvature(double[] x, double weight, double[] duals) {
        GraphCurvature built = hessian;
        if (built == null) {
            built = new GraphCurvature(
                    graph,
                    Arrays.stream(nonlinear)
                            .map(row -> functions.get(row).rest())
                            .toArray(),
                    columns);
            hessian = built;
        }
        built.moveTo(
                x,
                Arrays.stream(nonlinear)
                        .mapToDouble(row -> row == rows ? weight : -duals[row])
                        .toArray());
        return Optional.of(built);
    }

    private int zeros(int[] watched, double[] x) {
        if (watched.length > 0) {
            program.stage(0).run(x, 0, registers);
        }
        int count = 0;
        for (int register : watched) {
            count += registers[register] == 0 ? 1 : 0;
        }
        return count;
    }

    /** A column for each function. Lists the derivatives of the nonlinear parts with the entries that they add to. */
    private SparseMatrix gather(IntList nodes, IntList entries) {
        SparseMatrix.Builder matrix = new SparseMatrix.Builder();
        int[] entryOf = new int[columns];
        int[] seenIn = new int[columns];
        for (int row = 0; row <= rows; row++) {
            Affine function = functions.get(row);
            for (int i = 0; i < function.variables().length; i++) {
                entryOf[function.variables()[i]] = matrix.add(function.variables()[i], function.coefficients()[i]);
                seenIn[function.variables()[i]] = row + 1;
            }
            if (!function.isLinear()) {
                Gradient gradient = new Gradient(graph, function.rest(), column -> true);
                for (int i = 0; i < gradient.size(); i++) {
                    int column = gradient.variable(i);
                    nodes.add(gradient.derivative(i));
                    entries.add(seenIn[column] == row + 1 ? entryOf[column] : matrix.add(column, 0));
                }
            }
            matrix.endColumn();
        }
        return matrix.build(columns);
    }
}
