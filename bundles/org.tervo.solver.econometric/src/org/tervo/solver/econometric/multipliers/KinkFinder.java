package org.tervo.solver.econometric.multipliers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tervo.math.expression.Graph;
import org.tervo.math.size.TermSizes;
import org.tervo.solver.econometric.stacked.Stack;
import org.tervo.solver.econometric.system.Excerpt;
import org.tervo.solver.econometric.system.PeriodView;

/** Finds the kinks on which a path stands, one period after another. */
final class KinkFinder {
    /** An equation with the nodes at which it can turn. */
    private record Candidate(Excerpt equation, int[] turning, TermSizes sizes) {}

    private final Stack stack;
    private final Map<Integer, Candidate> candidates = new HashMap<>();
    private final List<Kink> kinks = new ArrayList<>();

    KinkFinder(Stack stack) {
        this.stack = stack;
    }

    void search(PeriodView view) {
        int row = stack.firstRow(view.period());
        for (int equation : stack.equations(view.period())) {
            Candidate each = candidates.computeIfAbsent(equation, unseen -> read(view, equation));
            if (each.turning().length > 0 && hasTie(each, view)) {
                kinks.add(new Kink(view, row, each.equation(), each.sizes()));
            }
            row++;
        }
    }

    List<Kink> found() {
        return kinks;
    }

    private static boolean hasTie(Candidate candidate, PeriodView view) {
        TermSizes sizes = candidate.sizes().moveTo(view::value);
        return Arrays.stream(candidate.turning())
                .anyMatch(node -> Kink.isTied(candidate.equation().graph(), node, sizes));
    }

    private static Candidate read(PeriodView view, int equation) {
        Excerpt excerpt = Excerpt.of(view, view.system().equation(equation).residual());
        Graph graph = excerpt.graph();
        int[] turning = Arrays.stream(graph.under(excerpt.formulas()))
                .filter(node -> Kink.turns(graph.op(node)))
                .toArray();
        return new Candidate(excerpt, turning, new TermSizes(graph, excerpt.formulas()));
    }
}
