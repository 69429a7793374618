package org.tervo.solver.program.convexity;

import java.util.function.BiPredicate;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.Numbers;
import org.tervo.math.convexity.Enclosure;
import org.tervo.math.convexity.Prover;
import org.tervo.math.convexity.Trait;
import org.tervo.math.expression.Formula;
import org.tervo.translate.program.Event;
import org.tervo.translate.program.ExpandedProgram;

/** What the prover shows of a program over its variables' bounds, within a small amount of work. */
public final class Convexity {
    private static final long WORK = 150_000;
    private static final long WORK_OF_EQUATION = 15_000;
    private final ExpandedProgram program;
    private final Runnable checkpoint;
    private @Nullable Prover whole;

    public Convexity(ExpandedProgram program, Runnable checkpoint) {
        this.program = program;
        this.checkpoint = checkpoint;
    }

    /**
     * Whether the first-order conditions make a point the optimum: the objective is pseudoconvex, and the constraints
     * quasiconvex.
     */
    public boolean hasNoFalseOptima() {
        if (isFirstEquationCurved()
                || !constraintsHold((node, sign) -> isComposed(node, sign)
                        || prover().isSmooth(node)
                                && prover().prove(node, Trait.QUASICONVEX, sign).isPresent()
                        || isConvex(node, sign))) {
            return false;
        }
        int objective = program.objective().node();
        prover().allow(WORK);
        return isComposed(objective, sense())
                || prover().prove(objective, Trait.PSEUDOCONVEX, sense()).isPresent()
                || isConvex(objective, sense());
    }

    /** With its chance blocks. */
    public boolean isConvex() {
        return constraintsHold(this::isConvex)
                && isConvex(program.objective().node(), sense())
                && program.events().stream()
                        .allMatch(event -> event.rows().stream().allMatch(row -> isConcave(row, event)));
    }

    private Prover prover() {
        Prover made = whole;
        if (made == null) {
            made = program.prover(checkpoint);
            made.allow(WORK);
            whole = made;
        }
        return made;
    }

    /** One nonlinear equation mostly settles the matter, and saves reading a large program whole. */
    private boolean isFirstEquationCurved() {
        for (ExpandedProgram.Line line : program.lines()) {
            if (line.lower() == line.upper() && !line.formula().parts().isLinear()) {
                int node = line.formula().node();
                Prover own = new Prover(
                        program.graph(),
                        column -> new Enclosure(
                                program.columns().get(column).lower(),
                                program.columns().get(column).upper()),
                        new Formula(program.graph(), program::name, Numbers::brief),
                        checkpoint,
                        node);
                own.allow(WORK_OF_EQUATION);
                return !own.bend(node).isAffine()
                        && (own.prove(node, Trait.QUASICONVEX, 1).isEmpty()
                                || own.prove(node, Trait.QUASICONVEX, -1).isEmpty());
            }
        }
        return false;
    }

    private boolean constraintsHold(BiPredicate<Integer, Integer> fits) {
        return program.lines().stream()
                .filter(line -> !line.formula().parts().isLinear())
                .allMatch(line -> (Double.isInfinite(line.upper())
                                || fits.test(line.formula().node(), 1))
                        && (Double.isInfinite(line.lower())
                                || fits.test(line.formula().node(), -1)));
    }

    /**
     * By Prékopa's theorem where the loadings are constant, and by Kataoka's for one row that must more often hold than
     * fail.
     */
    private boolean isConcave(Event.Row row, Event event) {
        if (!isConvex(row.slack(), -1)) {
            return false;
        }
        boolean mayBeAffine = event.rows().size() == 1 && event.level() >= 0.5;
        for (int loading : row.loadings().values()) {
            if (!event.graph().isConstant(loading)
                    && !(mayBeAffine && prover().bend(loading).isAffine())) {
                return false;
            }
        }
        return true;
    }

    private boolean isConvex(int node, int sign) {
        return isComposed(node, sign)
                || prover().prove(node, Trait.CONVEX, sign).isPresent();
    }

    private boolean isComposed(int node, int sign) {
        return sign > 0 ? prover().bend(node).convex() : prover().bend(node).concave();
    }

    private int sense() {
        return program.maximizes() ? -1 : 1;
    }
}
