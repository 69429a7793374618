package org.tervo.math.convexity;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.expression.Terms;

/**
 * Proves a function quasiconvex, pseudoconvex or strongly quasiconvex by the rules of Martos, and of Jovanović and
 * Pogány, for quotients, products and compositions. Turning signs until the denominator or one factor is positive gives
 * all their variants. The function must be defined all over the box, and for pseudoconvexity smooth.
 *
 * @param variables those in which a strong function must be so
 */
record QuasiRules(Subject subject, Trait trait, int[] variables) {
    private static final int[] SIGNS = {1, -1};
    private static final int DEEPEST = 40;

    /** Their slope is nowhere 0, although an open range gives it no positive lower bound. */
    private static final Set<Op> NEVER_FLAT = Set.of(
            Op.EXP,
            Op.LOG,
            Op.LOG10,
            Op.SQRT,
            Op.ATAN,
            Op.TANH,
            Op.ASINH,
            Op.ACOSH,
            Op.ATANH,
            Op.LOGISTIC,
            Op.NORMINV,
            Op.ERF,
            Op.NORMCDF);

    Optional<Fact> prove(Signed function) {
        return prove(function, DEEPEST);
    }

    private Optional<Fact> prove(Signed function, int depth) {
        if (depth == 0 || !subject.spend(10)) {
            return Optional.empty();
        }
        Optional<Fact> composed =
                trait.isStrong() || !subject.isConvexByComposition(function) ? Optional.empty() : convex(function);
        return composed.or(() -> byForm(function, depth - 1))
                .or(() -> convex(function))
                .or(() -> variables.length == 1
                        ? new LineRules(subject, trait, variables[0]).prove(function)
                        : Optional.empty());
    }

    private Optional<Fact> convex(Signed function) {
        return new ConvexRules(subject)
                .prove(function, trait.isStrong(), variables)
                .map(fact -> fact(
                        function,
                        fact.modulus(),
                        "it is " + (trait.isStrong() ? Trait.STRONGLY_CONVEX : Trait.CONVEX).word(function.sign()),
                        fact.proof()));
    }

    private Optional<Fact> byForm(Signed function, int depth) {
        Graph graph = subject.graph;
        int node = function.node();
        Map<Integer, Double> terms = Terms.of(graph, node);
        terms.remove(Graph.ONE);
        if (terms.size() == 1 && !terms.containsKey(node)) {
            Map.Entry<Integer, Double> term = terms.entrySet().iterator().next();
            double weight = term.getValue();
            if (weight == 0) {
                return Optional.empty();
            }
            return prove(new Signed(term.getKey(), function.sign() * (weight < 0 ? -1 : 1)), depth)
                    .map(fact -> fact(
                            function, fact.modulus() * Math.abs(weight), "a multiple plus a constant", fact.proof()));
        }
        Optional<Fact> composed =
                subject.composition.applied(node).flatMap(applied -> monotone(function, applied, depth));
        return composed.or(() -> switch (graph.op(node)) {
            case DIVIDE -> quotient(function);
            case MULTIPLY -> product(function, 0).or(() -> product(function, 1)).or(() -> logConcave(function));
            case MAX, MIN ->
                graph.op(node) == Op.MAX == function.sign() > 0 ? extreme(function, depth) : Optional.empty();
            default -> Optional.empty();
        });
    }

    private Optional<Fact> monotone(Signed function, Composition.Applied applied, int depth) {
        Outer outer = applied.outer();
        double slope = trait == Trait.QUASICONVEX || !outer.rises() && !outer.falls()
                ? 0
                : new ConvexRules(subject).leastSlope(function.node(), applied);
        boolean neverFlat = slope > 0 || NEVER_FLAT.contains(subject.graph.op(function.node()));
        if (!outer.rises() && !outer.falls()
                || trait == Trait.PSEUDOCONVEX && !neverFlat
                || trait.isStrong() && slope == 0) {
            return Optional.empty();
        }
        String form = "a " + (outer.rises() ? "rising" : "falling") + " function of its argument"
                + (trait.isStrong() ? ", with a slope of at least " + Subject.brief(slope) + " in size" : "");
        return prove(new Signed(applied.inner(), outer.rises() ? function.sign() : -function.sign()), depth)
                .map(inner -> fact(function, slope * inner.modulus(), form, inner.proof()));
    }

    private Optional<Fact> quotient(Signed function) {
        for (int sign : SIGNS) {
            Signed below = new Signed(subject.graph.operand(function.node(), 1), sign);
            Signed above = new Signed(subject.graph.operand(function.node(), 0), sign * function.sign());
            double most = subject.range(below).high();
            if (!(subject.least(below) > 0) || trait.isStrong() && Double.isInfinite(most)) {
                continue;
            }
            Optional<List<Proof>> fitting = subject.composition.of(below.node()).isAffine()
                    ? Optional.of(List.of(subject.byComposition(below.node())))
                    : opposed(above, below).or(() -> opposed(above.negated(), below.negated()));
            if (fitting.isEmpty()) {
                return Optional.empty();
            }
            String form = "a quotient of such parts"
                    + (trait.isStrong() ? ", with a denominator of at most " + Subject.brief(most) + " in size" : "");
            return new ConvexRules(subject)
                    .prove(above, trait.isStrong(), variables)
                    .map(top -> {
                        Stream<Proof> reasons =
                                Stream.concat(Stream.of(top.proof(), subject.sign(below)), fitting.get().stream());
                        return fact(function, top.modulus() / most, form, reasons.toArray(Proof[]::new));
                    });
        }
        return Optional.empty();
    }

    /** That one is not negative and the other concave. */
    private Optional<List<Proof>> opposed(Signed signed, Signed concave) {
        return subject.least(signed) < 0
                ? Optional.empty()
                : new ConvexRules(subject)
                        .prove(concave.negated(), false, variables)
                        .map(fact -> List.of(subject.sign(signed), fact.proof()));
    }

    private Optional<Fact> product(Signed function, int position) {
        for (int sign : SIGNS) {
            Signed weight = new Signed(subject.graph.operand(function.node(), 1 - position), sign);
            Signed convexFactor = new Signed(subject.graph.operand(function.node(), position), sign * function.sign());
            double least = subject.least(weight);
            if (least > 0 || least == 0 && trait == Trait.QUASICONVEX) {
                return opposed(convexFactor.negated(), weight).flatMap(reasons -> new ConvexRules(subject)
                        .prove(convexFactor, trait.isStrong(), variables)
                        .map(fact -> fact(
                                function,
                                fact.modulus() * least,
                                "a product of such factors",
                                fact.proof(),
                                reasons.get(0),
                                reasons.get(1),
                                subject.sign(weight))));
            }
        }
        return Optional.empty();
    }

    private Optional<Fact> logConcave(Signed function) {
        return new Patterns(subject.graph, subject.composition)
                .powers(function.node())
                .filter(powers -> function.sign() < 0 && !trait.isStrong() && areLogConcave(powers))
                .map(powers -> fact(
                        function,
                        0,
                        "a product of positive powers of concave factors that are not negative",
                        powers.keySet().stream().map(subject::byComposition).toArray(Proof[]::new)));
    }

    /** Takes the exponent of each factor. */
    private boolean areLogConcave(Map<Integer, Double> powers) {
        for (Map.Entry<Integer, Double> power : powers.entrySet()) {
            int factor = power.getKey();
            boolean concave =
                    power.getValue() > 0 && subject.composition.of(factor).concave();
            if (!concave || trait != Trait.QUASICONVEX && !(subject.least(new Signed(factor, 1)) > 0)) {
                return false;
            }
        }
        return true;
    }

    private Optional<Fact> extreme(Signed function, int depth) {
        return prove(new Signed(subject.graph.operand(function.node(), 0), function.sign()), depth)
                .flatMap(first -> prove(new Signed(subject.graph.operand(function.node(), 1), function.sign()), depth)
                        .map(second -> fact(
                                function,
                                Math.min(first.modulus(), second.modulus()),
                                "the " + (function.sign() > 0 ? "greater" : "lesser") + " of two that are",
                                first.proof(),
                                second.proof())));
    }

    private Fact fact(Signed function, double modulus, String form, Proof... reasons) {
        return new Fact(
                trait.isStrong() ? modulus : 0,
                Proof.of(subject.claim(function, trait, modulus) + ", as " + form, reasons));
    }
}
