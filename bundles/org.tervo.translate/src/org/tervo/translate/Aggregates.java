package org.tervo.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.tervo.base.InputException;
import org.tervo.language.Places;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.model.core.Aggregate;
import org.tervo.model.core.Extreme;

/** Writes out a sum, a product, a minimum or a maximum over sets. Its filter may depend on variables. */
final class Aggregates {
    /** A term, and the condition under which it counts. */
    private record Term(int kept, Quantity value) {}

    private final Translator translator;
    private final Constants constants;
    private final Graph graph;

    Aggregates(Translator translator, Constants constants, Graph graph) {
        this.translator = translator;
        this.constants = constants;
        this.graph = graph;
    }

    Quantity quantity(Aggregate aggregate, Bindings outer, int shift) {
        if (aggregate.getExtreme() != Extreme.NONE) {
            return extreme(aggregate, outer, shift);
        }
        int neutral = aggregate.isProduct() ? Graph.ONE : Graph.ZERO;
        Op op = aggregate.isProduct() ? Op.MULTIPLY : Op.ADD;
        int[] total = {neutral};
        forEach(
                aggregate,
                outer,
                shift,
                term -> total[0] = graph.apply(
                        op, total[0], graph.select(term.kept(), term.value().node(), neutral)));
        return new Quantity.Plain(total[0]);
    }

    /** It is undefined wherever the filter keeps no term. */
    private Quantity extreme(Aggregate aggregate, Bindings outer, int shift) {
        List<Term> terms = new ArrayList<>();
        forEach(aggregate, outer, shift, terms::add);
        if (terms.isEmpty()) {
            throw new InputException(
                    Places.of(aggregate),
                    "This " + aggregate.getExtreme().getLiteral() + " runs over no member, so it has no value.");
        }
        Op op = aggregate.getExtreme() == Extreme.MIN ? Op.MIN : Op.MAX;
        int any = terms.get(0).kept();
        Quantity best = terms.get(0).value();
        for (Term term : terms.subList(1, terms.size())) {
            int value = term.value().node();
            int withTerm = graph.select(any, graph.apply(op, best.node(), value), value);
            best = PeriodArithmetic.either(graph.select(term.kept(), withTerm, best.node()), best, term.value());
            any = any == Graph.ONE || term.kept() == Graph.ONE ? Graph.ONE : graph.apply(Op.OR, any, term.kept());
        }
        return graph.isConstant(any)
                ? best
                : new Quantity.Plain(graph.select(any, best.node(), graph.divide(Graph.ZERO, Graph.ZERO)));
    }

    private void forEach(Aggregate aggregate, Bindings outer, int shift, Consumer<Term> visit) {
        constants.sets().forEach(aggregate.getIndices(), aggregate.getFilter(), outer, bindings -> {
            int kept =
                    aggregate.getFilter() == null ? Graph.ONE : translator.node(aggregate.getFilter(), bindings, shift);
            if (kept != Graph.ZERO) {
                visit.accept(new Term(kept, translator.quantity(aggregate.getBody(), bindings, shift)));
            }
        });
    }
}
