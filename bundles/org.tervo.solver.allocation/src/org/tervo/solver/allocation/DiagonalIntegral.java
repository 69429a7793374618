package org.tervo.solver.allocation;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.math.expression.Graph;
import org.tervo.math.normal.Vectors;
import org.tervo.math.quadrature.Quadrature;

/**
 * Integrates a function's gradient along the way from no quantities to the given ones, in the logarithm of the share
 * gone, which smooths a singular origin. Panels end at kinks. A panel is halved until two rules agree and its shares
 * add up to the function's rise over it. A jump goes to the members in proportion to their part in what triggers it,
 * which is the limit of smoothing it.
 */
final class DiagonalIntegral {
    /** Stands for no quantity at all where the function is undefined at 0. Its cube is still a double. */
    static final double NEARLY_NOTHING = 1e-100;

    /** A panel narrower than this share of its place holds only some thousand doubles, and is not halved again. */
    private static final double NARROWEST = 1e-12;

    private static final int MOST_PANELS = 200_000;

    /** The share of the function's whole rise by which one panel may be off. */
    private static final double ACCURACY = 1e-12;

    /** A depth is minus the logarithm of the share gone. The stretches double in depth, from the quantities back. */
    private static final double FIRST_DEPTH = 0.125;

    /**
     * The integral always goes this deep, where the quantities are below their own rounding error. It goes on only
     * while amounts still flow.
     */
    private static final double SURE_DEPTH = 40;

    /** A share underflows at a depth of about 700. */
    private static final double MOST_DEPTH = 600;

    /** A jump, or a difference across a kink, must be so many tolerances not to be noise. */
    private static final double CLEAR = 1000;

    /**
     * Ties are sought only in panels whose ends have this ratio. The middle of a narrower one may be close to a kink
     * that the way merely crosses.
     */
    private static final double LEAST_SPAN = 1.0001;

    /**
     * The share by which the quantities are moved at random to break a tie: thousands of rounding errors, yet too
     * little to show in a slope.
     */
    private static final double ASIDE = 1e-12;

    /**
     * Gradients on the two sides that differ by this share of the flow have a kink between them. Smooth ones differ by
     * about {@link #ASIDE}.
     */
    private static final double TIED = 1e-5;

    private final Graph graph;
    private final CompiledFunction function;
    private final int[] involved;
    private final double[] quantities;
    private final double[] point;
    private final double[] prices;
    private final Runnable checkpoint;
    private double tolerance;
    private int panels;
    private boolean jumped;
    private boolean tied;

    private record Station(double share, double value, byte[] signs) {}

    /** The point is scratch space over all members; the prices are added to. */
    DiagonalIntegral(Graph graph, int node, double[] quantities, double[] point, double[] prices, Runnable checkpoint) {
        this.graph = graph;
        this.quantities = quantities;
        this.point = point;
        this.prices = prices;
        this.checkpoint = checkpoint;
        function = new CompiledFunction(graph, node);
        involved = graph.variablesUnder(node);
    }

    boolean jumped() {
        return jumped;
    }

    /** Whether the way runs along a kink, where the function has no one gradient. */
    boolean tied() {
        return tied;
    }

    /**
     * Adds the integral to the prices. Returns the share of the way at which the function is undefined, if there is
     * one; the prices are then of no use.
     *
     * @param noise the rounding error in the function's values
     */
    OptionalDouble integrate(double noise) {
        Station origin = station(0);
        origin = Double.isFinite(origin.value()) ? origin : station(NEARLY_NOTHING);
        Station upper = station(1);
        double scale = Math.abs(upper.value() - origin.value()) + flow(0.5);
        tolerance = ACCURACY * (Double.isFinite(scale) ? scale : 0) + noise;
        for (double depth = FIRST_DEPTH;
                depth < MOST_DEPTH && (depth < SURE_DEPTH || flow(upper.share()) > tolerance / 100);
                depth *= 2) {
            Station lower = station(Math.exp(-depth));
            if (depth > SURE_DEPTH && !(Double.isFinite(flow(lower.share())) && Double.isFinite(lower.value()))) {
                break;
            }
            OptionalDouble fault = between(lower, upper);
            if (fault.isPresent()) {
                return fault;
            }
            upper = lower;
        }
        allot(origin, upper);
        return OptionalDouble.empty();
    }

    private OptionalDouble between(Station first, Station last) {
        Deque<Station> ahead = new ArrayDeque<>(List.of(last));
        for (Station from = first; !ahead.isEmpty(); ) {
            checkpoint.run();
            Station to = ahead.element();
            if (!Double.isFinite(from.value()) || !Double.isFinite(to.value())) {
                return OptionalDouble.of((Double.isFinite(from.value()) ? to : from).share());
            }
            boolean narrow = to.share() - from.share() <= NARROWEST * to.share();
            if (narrow) {
                allot(from, to);
            }
            if (narrow || Arrays.equals(from.signs(), to.signs()) && addPanel(from, to)) {
                from = ahead.pop();
            } else if (Arrays.equals(from.signs(), to.signs())) {
                ahead.push(station(Math.sqrt(from.share()) * Math.sqrt(to.share())));
            } else {
                bracket(from, to).forEach(ahead::push);
            }
        }
        return OptionalDouble.empty();
    }

    /** The stations on both sides of a point at which a switch turns, the later first, without the given ones. */
    private List<Station> bracket(Station from, Station to) {
        Station before = from;
        Station after = to;
        while (after.share() - before.share() > NARROWEST / 1000 * after.share()) {
            Station middle = station((before.share() + after.share()) / 2);
            if (Arrays.equals(middle.signs(), from.signs())) {
                before = middle;
            } else {
                after = middle;
            }
        }
        return Stream.of(after, before)
                .filter(station -> station != from && station != to)
                .toList();
    }

    /** Returns whether it was good enough to add. */
    private boolean addPanel(Station from, Station to) {
        boolean[] smooth = {true};
        Quadrature.Panel panel = Quadrature.panel(
                (logarithm, weight, sums) -> {
                    double share = from.share() * Math.exp(logarithm);
                    Vectors.add(weight * share, function.gradient(at(share)), sums);
                    smooth[0] &= Arrays.equals(function.signs(), from.signs());
                },
                function.members.length,
                0,
                Math.log1p((to.share() - from.share()) / from.share()));
        double sum = 0;
        double error = 0;
        for (int i = 0; i < function.members.length; i++) {
            double quantity = quantities[function.members[i]];
            sum += quantity == 0 ? 0 : quantity * panel.values()[i];
            error += quantity == 0 ? 0 : Math.abs(quantity) * panel.error(i);
        }
        if (panels++ < MOST_PANELS
                && !(smooth[0]
                        && error <= 10 * tolerance
                        && Math.abs(sum - (to.value() - from.value())) <= tolerance)) {
            return false;
        }
        IntStream.range(0, function.members.length).forEach(i -> prices[function.members[i]] += panel.values()[i]);
        tied |= function.switches.length > 0
                && to.share() > LEAST_SPAN * from.share()
                && isTied(Math.sqrt(from.share()) * Math.sqrt(to.share()));
        return true;
    }

    /** A rise over a stretch too short to integrate, by the direction of the gradient or of a switch. */
    private void allot(Station from, Station to) {
        double rise = to.value() - from.value();
        int[] turned = function.jumps.stream()
                .filter(i -> from.signs()[i] != to.signs()[i] && Math.abs(rise) > CLEAR * tolerance)
                .toArray();
        jumped |= turned.length > 0;
        for (int number : turned) {
            CompiledFunction trigger = new CompiledFunction(graph, function.switches[number]);
            allot(rise / turned.length, trigger, to.share());
        }
        if (turned.length == 0) {
            allot(
                    rise,
                    function,
                    from.share() > NEARLY_NOTHING && flow(from.share()) > flow(to.share()) ? from.share() : to.share());
        }
    }

    private void allot(double amount, CompiledFunction by, double share) {
        double[] gradient = by.gradient(at(share));
        double sum = IntStream.range(0, gradient.length)
                .filter(i -> quantities[by.members[i]] != 0)
                .mapToDouble(i -> quantities[by.members[i]] * gradient[i])
                .sum();
        IntStream.range(0, Double.isFinite(amount / sum) && Double.isFinite(sum) ? gradient.length : 0)
                .forEach(i -> prices[by.members[i]] += amount * gradient[i] / sum);
    }

    /** Whether the gradient differs on the two sides of the way. */
    private boolean isTied(double share) {
        double[][] sides = new double[2][];
        for (int side = 0; side < 2; side++) {
            SplittableRandom random = new SplittableRandom(1);
            for (int member : involved) {
                point[member] = share * quantities[member] * (1 + (side - 0.5) * ASIDE * random.nextDouble(-1, 1));
            }
            sides[side] = function.gradient(point);
        }
        return flow(share, Vectors.difference(sides[0], sides[1])) > TIED * flow(share) + CLEAR * tolerance;
    }

    /** How fast amounts are being allotted, for each unit of the logarithm. */
    private double flow(double share) {
        return flow(share, function.gradient(at(share)));
    }

    private double flow(double share, double[] gradient) {
        return share
                * IntStream.range(0, gradient.length)
                        .filter(i -> quantities[function.members[i]] != 0)
                        .mapToDouble(i -> Math.abs(quantities[function.members[i]] * gradient[i]))
                        .sum();
    }

    private Station station(double share) {
        return new Station(share, function.value(at(share)), function.signs());
    }

    private double[] at(double share) {
        for (int member : involved) {
            point[member] = share * quantities[member];
        }
        return point;
    }
}
