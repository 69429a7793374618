package org.tervo.math.convexity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.tervo.math.expression.Gradient;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Terms;

/**
 * Proves a function convex, or strongly so: term by term where it can, else by the Hessian of the terms that share
 * variables.
 */
record ConvexRules(Subject subject) {
    /** A convex part, which is strongly so in some variables. */
    private record Part(int[] variables, Fact fact) {}

    /** @param variables those in which a strong function must be so */
    Optional<Fact> prove(Signed function, boolean strong, int[] variables) {
        if (!strong && subject.isConvexByComposition(function)) {
            return Optional.of(new Fact(0, subject.byComposition(function.node())));
        }
        List<Part> parts = new ArrayList<>();
        for (Map<Integer, Double> group : groups(function)) {
            Optional<List<Part>> own =
                    termwise(group, strong).filter(found -> !strong || isStrongIn(group.keySet(), found));
            if (own.isEmpty() && group.size() > 1) {
                own = byHessian(group, function.sign()).map(List::of);
            }
            if (own.isEmpty()) {
                return Optional.empty();
            }
            parts.addAll(own.get());
        }
        double modulus = strong ? modulus(parts, variables) : 0;
        List<Proof> reasons = parts.stream().map(part -> part.fact().proof()).toList();
        String claim = subject.claim(function, strong ? Trait.STRONGLY_CONVEX : Trait.CONVEX, modulus);
        return strong && !(modulus > 0)
                ? Optional.empty()
                : Optional.of(new Fact(
                        modulus,
                        reasons.size() == 1 && reasons.get(0).claim().startsWith(claim)
                                ? reasons.get(0)
                                : new Proof(claim + ", term by term", reasons)));
    }

    /** The least size of a function's slope in its one argument, over that argument's range. */
    double leastSlope(int node, Composition.Applied applied) {
        Graph graph = subject.graph;
        int argument = graph.variable(Integer.MAX_VALUE);
        IntUnaryOperator operand = position -> graph.operand(node, position) == applied.inner()
                ? argument
                : graph.constant(subject.range(new Signed(graph.operand(node, position), 1))
                        .low());
        int outer = graph.op(node).arity() == 1
                ? graph.apply(graph.op(node), argument)
                : graph.apply(graph.op(node), operand.applyAsInt(0), operand.applyAsInt(1));
        int slope = Gradient.dense(graph, outer, new int[] {Integer.MAX_VALUE})[0];
        return new Ranges(graph, graph.under(slope), variable -> subject.range(new Signed(applied.inner(), 1)))
                .of(slope)
                .abs()
                .low();
    }

    /** Whether the parts together are strongly convex in every variable of the terms. */
    private boolean isStrongIn(Set<Integer> terms, List<Part> parts) {
        int[] nodes = terms.stream().mapToInt(Integer::intValue).toArray();
        return modulus(parts, subject.variables(nodes)) > 0;
    }

    private Optional<List<Part>> termwise(Map<Integer, Double> group, boolean strong) {
        List<Part> parts = new ArrayList<>();
        for (Map.Entry<Integer, Double> term : group.entrySet()) {
            Signed signed = new Signed(term.getKey(), term.getValue() < 0 ? -1 : 1);
            Optional<Fact> composed = Optional.of(signed)
                    .filter(subject::isConvexByComposition)
                    .map(own -> new Fact(0, subject.byComposition(own.node())));
            Optional<Fact> fact = (strong ? Optional.<Fact>empty() : composed)
                    .or(() -> byHessian(Map.of(signed.node(), (double) signed.sign()), signed.sign())
                            .map(Part::fact)
                            .filter(found -> found.modulus() > 0 || composed.isEmpty()))
                    .or(() -> strong ? afterRising(signed) : Optional.empty())
                    .or(() -> composed);
            if (fact.isEmpty()) {
                return Optional.empty();
            }
            parts.add(new Part(
                    strong ? subject.variables(signed.node()) : new int[0],
                    new Fact(
                            Math.abs(term.getValue()) * fact.get().modulus(),
                            fact.get().proof())));
        }
        return Optional.of(parts);
    }

    /** Vial's theorem: a convex function with a least slope keeps its argument strongly convex. */
    private Optional<Fact> afterRising(Signed function) {
        Optional<Composition.Applied> found = subject.composition.applied(function.node());
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Composition.Applied applied = found.get();
        Outer outer = applied.outer().times(Enclosure.of(function.sign()));
        double slope =
                outer.bend().convex() && outer.rises() != outer.falls() ? leastSlope(function.node(), applied) : 0;
        if (slope == 0) {
            return Optional.empty();
        }
        Signed argument = new Signed(applied.inner(), outer.rises() ? 1 : -1);
        return prove(argument, true, subject.variables(function.node())).map(inner -> {
            String claim = subject.claim(function, Trait.STRONGLY_CONVEX) + ", as a "
                    + Trait.CONVEX.word(function.sign()) + " function, whose slope is at least " + Subject.brief(slope)
                    + " in size, of its argument";
            return new Fact(slope * inner.modulus(), Proof.of(claim, inner.proof()));
        });
    }

    /** The weights hold the sign already; it only says how the claim is worded. */
    private Optional<Part> byHessian(Map<Integer, Double> terms, int sign) {
        if (!terms.keySet().stream().allMatch(subject::isSmooth)) {
            return Optional.empty();
        }
        int sum = Terms.sum(subject.graph, terms);
        double least = Hessians.least(subject, sum);
        Map<Integer, Double> unsigned = new TreeMap<>(terms);
        unsigned.replaceAll((term, weight) -> sign * weight);
        Signed written = new Signed(Terms.sum(subject.graph, unsigned), sign);
        if (least < 0) {
            return Optional.empty();
        }
        String claim = subject.claim(written, least > 0 ? Trait.STRONGLY_CONVEX : Trait.CONVEX, least / 2)
                + ", as interval arithmetic shows no eigenvalue of its second derivatives "
                + (sign > 0 ? "below " : "above ") + Subject.brief(sign * least + 0.0);
        return Optional.of(new Part(subject.variables(sum), new Fact(least / 2, Proof.of(claim))));
    }

    /** The terms that are not affine, with the function's sign in their weights, in groups that share no variable. */
    private Collection<Map<Integer, Double>> groups(Signed function) {
        Map<Integer, Integer> parents = new HashMap<>();
        IntUnaryOperator root = start -> {
            int at = start;
            while (parents.containsKey(at)) {
                at = parents.getOrDefault(at, at);
            }
            for (int below = start; below != at; ) {
                below = Objects.requireNonNull(parents.put(below, at));
            }
            return at;
        };
        Map<Integer, Double> terms = Terms.of(subject.graph, function.node());
        terms.keySet()
                .removeIf(term ->
                        term == Graph.ONE || subject.composition.of(term).isAffine());
        for (int term : terms.keySet()) {
            int[] variables = subject.graph.variablesUnder(term);
            subject.spend(variables.length);
            Arrays.stream(variables)
                    .map(variable -> root.applyAsInt(-1 - variable))
                    .filter(other -> other != term)
                    .forEach(other -> parents.put(other, term));
        }
        Map<Integer, Map<Integer, Double>> groups = new TreeMap<>();
        terms.forEach((term, weight) -> groups.computeIfAbsent(root.applyAsInt(term), unseen -> new TreeMap<>())
                .put(term, function.sign() * weight));
        return groups.values();
    }

    private static double modulus(List<Part> parts, int[] variables) {
        Map<Integer, Double> sums = new HashMap<>();
        parts.forEach(part -> Arrays.stream(part.variables())
                .forEach(variable -> sums.merge(variable, part.fact().modulus(), Double::sum)));
        return Arrays.stream(variables)
                .mapToDouble(variable -> sums.getOrDefault(variable, 0.0))
                .min()
                .orElse(0);
    }
}
