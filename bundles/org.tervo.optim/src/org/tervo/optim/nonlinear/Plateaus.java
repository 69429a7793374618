package org.tervo.optim.nonlinear;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.math.normal.Vectors;

/**
 * A slope can vanish in rounding far from any optimum, as that of 1 - exp(-x^2) does at 7. Long
 * steps show it.
 */
public final class Plateaus {
    private static final int MOST_AXES = 20;

    private Plateaus() {}

    /**
     * Whether a feasible point down the gradient, or with few columns along one of them, is clearly
     * lower than a feasible one.
     */
    public static boolean hasLowerGround(NonlinearProgram program, double[] x) {
        double[] gradient = new double[x.length];
        double[] rows = new double[program.pattern().rows()];
        double here = program.evaluate(x, rows);
        program.differentiate(x, gradient, new double[program.pattern().entries()]);
        Stream<double[]> axes =
                IntStream.range(0, x.length > MOST_AXES ? 0 : 2 * x.length)
                        .mapToObj(
                                way ->
                                        IntStream.range(0, x.length)
                                                .mapToDouble(
                                                        column ->
                                                                column != way / 2
                                                                        ? 0
                                                                        : 1 - 2 * (way % 2))
                                                .toArray());
        return Stream.concat(Stream.of(Vectors.times(-1 / Vectors.norm(gradient), gradient)), axes)
                .anyMatch(
                        direction ->
                                IntStream.rangeClosed(-12, 12)
                                        .anyMatch(
                                                power -> {
                                                    double length =
                                                            Math.pow(1.5, power)
                                                                    * Math.max(1, Vectors.norm(x));
                                                    double[] tried =
                                                            IntStream.range(0, x.length)
                                                                    .mapToDouble(
                                                                            column ->
                                                                                    Math.max(
                                                                                            program.lower()[
                                                                                                    column],
                                                                                            Math
                                                                                                    .min(
                                                                                                            program.upper()[
                                                                                                                    column],
                                                                                                            x[
                                                                                                                            column]
                                                                                                                    + length
                                                                                                                            * direction[
                                                                                                                                    column])))
                                                                    .toArray();
                                                    return program.evaluate(tried, rows)
                                                                    < here
                                                                            - 1e-5
                                                                                    * Math.max(
                                                                                            1,
                                                                                            Math
                                                                                                    .abs(
                                                                                                            here))
                                                            && IntStream.range(0, rows.length)
                                                                    .allMatch(
                                                                            row ->
                                                                                    rows[row]
                                                                                                    >= program.lower()[
                                                                                                            x.length
                                                                                                                    + row]
                                                                                            && rows[
                                                                                                            row]
                                                                                                    <= program.upper()[
                                                                                                            x.length
                                                                                                                    + row]);
                                                }));
    }
}
