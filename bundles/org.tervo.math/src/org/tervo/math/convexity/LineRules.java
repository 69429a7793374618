package org.tervo.math.convexity;

import java.util.Optional;
import java.util.stream.IntStream;
import org.tervo.math.expression.Gradient;
import org.tervo.math.expression.Graph;

/** The criteria of quasiconvexity for a smooth function of one variable. */
record LineRules(Subject subject, Trait trait, int variable) {
    Optional<Fact> prove(Signed function) {
        if (!subject.isSmooth(function.node())) {
            return Optional.empty();
        }
        int slope = Gradient.dense(subject.graph, function.node(), new int[] {variable})[0];
        int curvature = Gradient.dense(subject.graph, slope, new int[] {variable})[0];
        return IntStream.of(1, -1)
                .mapToObj(way -> monotone(function, slope, way))
                .flatMap(Optional::stream)
                .findFirst()
                .or(() -> trait.isStrong()
                        ? IntStream.of(1, -1)
                                .mapToObj(way -> overExponential(function, slope, curvature, way))
                                .flatMap(Optional::stream)
                                .findFirst()
                        : onlyMinima(function, slope, curvature));
    }

    private Optional<Fact> monotone(Signed function, int slope, int way) {
        double least = subject.least(
                ranges -> new Signed(slope, way).of(ranges.of(slope)).low(), 0, slope);
        double modulus = least / width();
        return (trait.isStrong() ? modulus : least) > 0 || least == 0 && trait == Trait.QUASICONVEX
                ? fact(
                        function,
                        modulus,
                        "its slope is at " + (way > 0 ? "least " : "most ") + Subject.brief(way * least + 0.0))
                : Optional.empty();
    }

    /**
     * Jovanović and Pogány's third corollary: the function is a strongly convex one that is not positive, over an
     * exponential.
     */
    private Optional<Fact> overExponential(Signed function, int slope, int curvature, int way) {
        Graph graph = subject.graph;
        int sum = graph.add(graph.add(curvature, function.node()), graph.multiply(graph.constant(2 * way), slope));
        double least = subject.least(function.negated()) < 0
                ? 0
                : subject.least(ranges -> function.of(ranges.of(sum)).low(), 0, sum);
        double modulus = least / 2 * Math.exp(-width());
        return modulus > 0
                ? fact(
                        function,
                        modulus,
                        "this h is never "
                                + (function.sign() > 0 ? "positive" : "negative")
                                + " and h'' "
                                + (way > 0 ? "+" : "-")
                                + " 2h' + h is at "
                                + (function.sign() > 0 ? "least " : "most ")
                                + Subject.brief(function.sign() * least))
                : Optional.empty();
    }

    /** A smooth function whose stationary points are all strict local minima has at most one. */
    private Optional<Fact> onlyMinima(Signed function, int slope, int curvature) {
        Subject.Bound holds = ranges ->
                !ranges.of(slope).holds(0) || function.of(ranges.of(curvature)).low() > 0 ? 1 : -1;
        String reason = "it bends " + (function.sign() > 0 ? "up" : "down") + " wherever its slope can be 0";
        return subject.least(holds, 0, slope, curvature) > 0 ? fact(function, 0, reason) : Optional.empty();
    }

    private double width() {
        return Math.nextUp(
                subject.box.apply(variable).high() - subject.box.apply(variable).low());
    }

    private Optional<Fact> fact(Signed function, double modulus, String reason) {
        return Optional.of(new Fact(
                trait.isStrong() ? modulus : 0,
                Proof.of(subject.claim(function, trait, modulus) + ", as interval arithmetic shows that " + reason)));
    }
}
