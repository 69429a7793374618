package org.tervo.math.convexity;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.tervo.math.expression.Formula;
import org.tervo.math.expression.Graph;

/**
 * Decides the traits of functions over a box. A proof follows from rules and outward-rounded intervals, a refutation
 * from three points, and all else stays unknown: sampling proves nothing. A strong trait is meant in the variables that
 * the function has. Not thread-safe; it adds nodes to the graph.
 */
public final class Prover {
    private final Subject subject;
    private final Map<Integer, List<Chord>> chords = new HashMap<>();

    /**
     * Takes the roots that it will be asked about.
     *
     * @param checkpoint is called often, and may throw to end the work
     */
    public Prover(Graph graph, IntFunction<Enclosure> box, Formula formula, Runnable checkpoint, int... roots) {
        subject = new Subject(graph, box, formula, checkpoint, roots);
    }

    /** Sets how many operations on intervals the next questions may take in all. The rules of composition need none. */
    public void allow(long operations) {
        subject.allow(operations);
    }

    public Enclosure range(int node) {
        return subject.range(new Signed(node, 1));
    }

    /** By the rules of composition alone. */
    public Bend bend(int node) {
        return subject.composition.of(node);
    }

    /**
     * With a negative sign, the trait's concave twin. A function that may be undefined in part of the box is at most
     * shown convex where it is defined.
     */
    public Optional<Fact> prove(int node, Trait trait, int sign) {
        Signed function = new Signed(node, sign);
        boolean composed = subject.isConvexByComposition(function);
        if (!subject.isDefined(node)) {
            if (!composed || trait != Trait.CONVEX && trait != Trait.QUASICONVEX) {
                return Optional.empty();
            }
            String claim = subject.claim(function, trait) + " on the convex set where it is defined";
            return Optional.of(new Fact(0, Proof.of(claim, subject.byComposition(node))));
        }
        if (trait == Trait.CONVEX || trait == Trait.STRONGLY_CONVEX) {
            return new ConvexRules(subject).prove(function, trait.isStrong(), subject.variables(node));
        }
        return trait == Trait.PSEUDOCONVEX && !subject.isSmooth(node)
                ? Optional.empty()
                : new QuasiRules(subject, trait, subject.variables(node))
                        .prove(function)
                        .filter(fact -> !trait.isStrong() || fact.modulus() > 0);
    }

    public Optional<Chord> refute(int node, Trait trait, int sign) {
        return chords.computeIfAbsent(node, unseen -> Chords.of(subject, node)).stream()
                .filter(chord -> chord.refutes(trait, sign))
                .findFirst();
    }

    public boolean isSmooth(int node) {
        return subject.isSmooth(node);
    }
}
