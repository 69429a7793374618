package org.tervo.solver.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.tervo.base.Place;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.expression.Gradient;
import org.tervo.math.ints.IntList;
import org.tervo.math.normal.Vectors;
import org.tervo.math.program.Program;
import org.tervo.math.program.ProgramBuilder;
import org.tervo.optim.fitting.Parameter;
import org.tervo.optim.fitting.Residuals;
import org.tervo.optim.fitting.SecantSlopes;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.solver.Progress;
import org.tervo.solver.RunFailure;
import org.tervo.translate.Explanation;
import org.tervo.translate.fit.Curves;

/**
 * A fit's weighted residuals over the rows that have all their cells. It counts its values; a Jacobian counts as one
 * for each parameter. Not thread-safe.
 */
final class WeightedResiduals implements Residuals {
    private final Curves curves;
    private final List<Parameter> unknowns;
    private final int size;
    private final Program program;
    private final double[] registers;
    private final double[] variables;
    private final int[] formulas;
    private final int[][] slopes;
    private final List<Entry> entries = new ArrayList<>();
    private final BitSet incomplete = new BitSet();
    private final Progress progress;
    private long evaluations;

    /** One residual. Its factor is the root of its weight. */
    record Entry(int row, int part, double measured, double factor) {}

    /** @throws RunFailure if what is measured, or a weight, has no value in a row that lacks no cell */
    WeightedResiduals(Curves curves, List<Parameter> unknowns, Progress progress) {
        this.unknowns = unknowns;
        this.curves = curves;
        this.progress = progress;
        size = curves.parameters().size();
        variables = new double[size + curves.columns().size()];
        ProgramBuilder builder = new ProgramBuilder(curves.graph(), variable -> variable);
        int[] given = builder.compute(curves.parts().stream()
                .flatMapToInt(part -> IntStream.of(part.measured(), part.weight()))
                .toArray());
        builder.nextStage();
        formulas = builder.compute(
                curves.parts().stream().mapToInt(Curves.Part::formula).toArray());
        builder.nextStage();
        slopes = curves.parts().stream()
                .map(part -> builder.compute(Gradient.dense(
                        curves.graph(), part.formula(), IntStream.range(0, size).toArray())))
                .toArray(int[][]::new);
        program = builder.build();
        registers = program.newRegisters();
        List<int[]> needs = curves.parts().stream().map(this::variablesNeededBy).toList();
        for (int row = 0; row < curves.rows(); row++) {
            visit(row, 0);
            for (int part = 0; part < formulas.length; part++) {
                admit(row, part, needs.get(part), registers[given[2 * part]], registers[given[2 * part + 1]]);
            }
        }
    }

    List<Entry> entries() {
        return entries;
    }

    long evaluations() {
        return evaluations;
    }

    /** The rows that are left out, in whole or in part, for a missing cell. */
    BitSet incomplete() {
        return incomplete;
    }

    /** The formulas' values, entry by entry. */
    double[] fitted(double[] parameters) {
        return evaluate(parameters, Optional.empty());
    }

    @Override
    public double sumOfSquares(double[] parameters) {
        double[] residuals = residuals(fitted(parameters));
        return Vectors.dot(residuals, residuals);
    }

    @Override
    public Linearization linearized(double[] parameters) {
        DMatrixRMaj jacobian = new DMatrixRMaj(entries.size(), size);
        evaluations += size;
        Linearization at = new Linearization(residuals(evaluate(parameters, Optional.of(jacobian))), jacobian);
        SecantSlopes.fillIn(at, parameters, i -> unknowns.get(i).sizes()[0], beside -> residuals(fitted(beside)));
        return at;
    }

    /** Whether a formula asks for what has no value, such as log(-1), and does not just overflow. */
    boolean leavesDomain(double[] parameters) {
        double[] fitted = fitted(parameters);
        for (int i = 0; i < fitted.length; i++) {
            if (Double.isNaN(fitted[i])) {
                visit(entries.get(i).row(), 0);
                int formula = curves.parts().get(entries.get(i).part()).formula();
                Evaluation evaluation = new Evaluation(curves.graph(), variable -> variables[variable], formula);
                return Double.isNaN(evaluation.value(evaluation.origin(formula)));
            }
        }
        return false;
    }

    /** The failure of parameters at which some residual, or a derivative of it, is not finite. */
    RunFailure undefined(String where, double[] parameters) {
        Linearization at = linearized(parameters);
        int first = IntStream.range(0, entries.size())
                .filter(i -> !isFinite(at, i))
                .findFirst()
                .orElse(0);
        Entry entry = entries.get(first);
        System.arraycopy(parameters, 0, variables, 0, size);
        visit(entry.row(), 0);
        return failure(
                        where + ", in",
                        entry.row(),
                        entry.part(),
                        curves.parts().get(entry.part()).formula(),
                        "the formula has no finite derivative or square")
                .followedBy(" Give the variables a start, or bounds, within the formula's domain.");
    }

    private boolean isFinite(Linearization at, int entry) {
        for (int column = 0; column < size; column++) {
            if (!Double.isFinite(at.jacobian().get(entry, column))) {
                return false;
            }
        }
        return Double.isFinite(at.residuals()[entry]);
    }

    /** With those of the other part of a complex observation, as both are left out together. */
    private int[] variablesNeededBy(Curves.Part part) {
        IntList nodes = new IntList();
        for (Curves.Part other : curves.parts()) {
            if (other.observation() == part.observation()) {
                nodes.add(other.measured());
                nodes.add(other.formula());
                nodes.add(other.weight());
            }
        }
        return curves.graph().variablesUnder(nodes.toArray());
    }

    private double[] evaluate(double[] parameters, Optional<DMatrixRMaj> jacobian) {
        progress.checkpoint();
        evaluations++;
        System.arraycopy(parameters, 0, variables, 0, size);
        double[] fitted = new double[entries.size()];
        for (int i = 0; i < fitted.length; i++) {
            Entry entry = entries.get(i);
            if (i == 0 || entries.get(i - 1).row() != entry.row()) {
                visit(entry.row(), jacobian.isPresent() ? 2 : 1);
            }
            fitted[i] = registers[formulas[entry.part()]];
            for (int column = 0; jacobian.isPresent() && column < size; column++) {
                jacobian.get().unsafe_set(i, column, entry.factor() * registers[slopes[entry.part()][column]]);
            }
        }
        return fitted;
    }

    private double[] residuals(double[] fitted) {
        double[] residuals = new double[fitted.length];
        Arrays.setAll(
                residuals,
                i -> entries.get(i).factor() * (fitted[i] - entries.get(i).measured()));
        return residuals;
    }

    /**
     * Overwrites the variables' data with a row's, and runs the stages up to one: 0 for what is measured, 1 for the
     * formulas, 2 for their derivatives.
     */
    private void visit(int row, int lastStage) {
        for (int column = 0; column < curves.data().length; column++) {
            variables[size + column] = curves.data()[column][row];
        }
        for (int stage = 0; stage <= lastStage; stage++) {
            program.stage(stage).run(variables, 0, registers);
        }
    }

    private void admit(int row, int part, int[] needed, double measured, double weight) {
        if (Arrays.stream(needed).anyMatch(variable -> Double.isNaN(variables[variable]))) {
            incomplete.set(row);
        } else if (!Double.isFinite(measured) || !Double.isFinite(weight) || weight < 0) {
            throw failure(
                    "In",
                    row,
                    part,
                    Double.isFinite(measured)
                            ? curves.parts().get(part).weight()
                            : curves.parts().get(part).measured(),
                    "the weight is negative");
        } else if (weight > 0) {
            entries.add(new Entry(row, part, measured, Math.sqrt(weight)));
        }
    }

    private RunFailure failure(String opening, int row, int part, int node, String otherwise) {
        Evaluation evaluation = new Evaluation(curves.graph(), variable -> variables[variable], node);
        Place place = curves.place(row, curves.parts().get(part));
        String why = Double.isFinite(evaluation.value(node))
                ? otherwise
                : new Explanation(curves.graph(), curves::name).ofOperation(evaluation, evaluation.origin(node));
        return new RunFailure(
                opening + " line " + place.line() + " of " + place.file().getFileName() + ", " + why + ".",
                curves.parts().get(part).source());
    }
}
