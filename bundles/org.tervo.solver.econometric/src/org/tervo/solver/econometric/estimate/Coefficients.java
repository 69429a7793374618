package org.tervo.solver.econometric.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.tervo.base.InputException;
import org.tervo.base.Optionals;
import org.tervo.language.Places;
import org.tervo.optim.leastsquares.LinearConstraints;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;

/**
 * The coefficients of equations that are estimated together. Restrictions leave some of them free, and those are the
 * unknowns.
 */
final class Coefficients {
    private final EquationSystem system;
    private final int[] columns;
    private final LinearConstraints constraints;
    private final int[] free;
    private final DMatrixRMaj slopes;

    /** Throws an {@link InputException} at a restriction that contradicts the earlier ones. */
    Coefficients(EquationSystem system, List<Specification> equations) {
        this.system = system;
        columns = equations.stream()
                .flatMap(each -> each.coefficients().stream())
                .distinct()
                .sorted()
                .mapToInt(column -> column)
                .toArray();
        constraints = new LinearConstraints(columns.length);
        for (Specification.Constraint constraint :
                equations.stream().flatMap(each -> each.constraints().stream()).toList()) {
            if (!constraints.add(weightsOf(constraint), constraint.value())) {
                throw new InputException(
                        Places.of(constraint.source()),
                        "This restriction cannot hold together with the other restrictions and the given values.");
            }
        }
        free = constraints.free();
        slopes = constraints.slopes();
    }

    /** Sets of equations that share no coefficient with one another. */
    static List<List<Specification>> groups(List<Specification> equations) {
        List<List<Specification>> groups = new ArrayList<>();
        Map<Integer, List<Specification>> ofCoefficient = new HashMap<>();
        for (Specification equation : equations) {
            List<Specification> joined = new ArrayList<>();
            equation.coefficients().stream()
                    .flatMap(column -> Optionals.of(ofCoefficient.get(column)).stream())
                    .distinct()
                    .toList()
                    .forEach(other -> {
                        joined.addAll(other);
                        groups.remove(other);
                    });
            joined.add(equation);
            joined.forEach(member -> member.coefficients().forEach(column -> ofCoefficient.put(column, joined)));
            groups.add(joined);
        }
        return groups;
    }

    /** A weight for each coefficient. */
    double[] weightsOf(Specification.Constraint constraint) {
        double[] weights = new double[columns.length];
        constraint.weights().forEach((column, weight) -> weights[indexOf(column)] = weight);
        return weights;
    }

    int size() {
        return columns.length;
    }

    int freeCount() {
        return free.length;
    }

    Column column(int index) {
        return system.columns().get(columns[index]);
    }

    Column freeColumn(int unknown) {
        return column(free[unknown]);
    }

    /** The place of an unknown among all coefficients. */
    int freeIndex(int unknown) {
        return free[unknown];
    }

    int indexOf(int column) {
        return Arrays.binarySearch(columns, column);
    }

    /** The derivatives of all coefficients by the free ones. */
    DMatrixRMaj slopes() {
        return slopes;
    }

    double[] expand(double[] unknowns) {
        return constraints.expand(unknowns);
    }

    void write(double[] unknowns, Frame frame) {
        double[] values = expand(unknowns);
        IntStream.range(0, columns.length).forEach(i -> frame.fill(columns[i], values[i]));
    }

    /** The free coefficients as a frame has them. */
    double[] read(Frame frame) {
        return IntStream.range(0, free.length)
                .mapToDouble(
                        i -> frame.get(frame.periods().first(), freeColumn(i).id()))
                .toArray();
    }

    OptionalDouble start(int unknown) {
        return system.constants()
                .start(Objects.requireNonNull(freeColumn(unknown).instance()));
    }

    /** Adds the derivative by one coefficient to a row of derivatives by the free ones. */
    void chain(int column, double derivative, double[] target, int offset) {
        int index = indexOf(column);
        for (int unknown = 0; index >= 0 && unknown < free.length; unknown++) {
            target[offset + unknown] += slopes.get(index, unknown) == 0 ? 0 : derivative * slopes.get(index, unknown);
        }
    }
}
