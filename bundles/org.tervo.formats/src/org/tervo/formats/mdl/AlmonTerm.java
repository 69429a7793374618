package org.tervo.formats.mdl;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.Spelling;
import org.tervo.formats.Foreign;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Precedence;
import org.tervo.language.syntax.Token;
import org.tervo.language.syntax.Tokens;
import org.tervo.model.core.Aggregate;
import org.tervo.model.core.CoreFactory;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Function;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.Range;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Shift;
import org.tervo.model.core.Statement;
import org.tervo.model.econometric.AlmonLag;
import org.tervo.model.econometric.Coefficient;
import org.tervo.model.econometric.EconometricFactory;
import org.tervo.model.econometric.Equation;
import org.tervo.model.econometric.Restriction;

/** A PDL> statement, which turns the term {@code c*x} into {@code sum(j in 0..n, c[j]*lag(x, j))}. */
record AlmonTerm(Place place, String name, int length, AlmonLag clause) {
    private static final String EXAMPLE = "PDL> c3 1 4 N F";

    static AlmonTerm read(MdlStatement statement, int mostLags) {
        Tokens tokens = statement.tokens();
        Token name = tokens.name("a coefficient", EXAMPLE);
        AlmonLag clause = EconometricFactory.eINSTANCE.createAlmonLag();
        clause.setWeights(tokens.span(Expressions.reference(name.text()), name.offset()));
        clause.setDegree(Foreign.whole(tokens, 0, mostLags - 1, "the degree", EXAMPLE));
        int length = Foreign.whole(tokens, clause.getDegree() + 1, mostLags, "the length", EXAMPLE);
        while (tokens.peek().text().matches("(?i)N|F|NF|FN")) {
            String ends = tokens.next().text().toUpperCase(Locale.ROOT);
            clause.setNearZero(clause.isNearZero() || ends.contains("N"));
            clause.setFarZero(clause.isFarZero() || ends.contains("F"));
        }
        return new AlmonTerm(
                tokens.place(name),
                name.text(),
                length,
                tokens.span(clause, statement.place().offset()));
    }

    void expand(Equation equation, Map<String, Coefficient> coefficients) {
        Coefficient coefficient = coefficients.get(name);
        if (coefficient == null) {
            throw new InputException(
                    Spelling.unknown(place, name + " is not in this equation's COEFF>.", name, coefficients.keySet()));
        }
        List<Reference> uses = usesIn(equation.getBranches().get(0));
        if (uses.size() != 1
                || !coefficient.getIndices().isEmpty()
                || !(uses.get(0).eContainer() instanceof Operation product)
                || !isFactor(uses.get(0), product)) {
            throw new InputException(
                    place,
                    "A distributed lag needs one PDL> line, and one term of the form " + name + "*x in the equation.");
        }
        coefficient.getIndices().add(Foreign.placedAt(Expressions.index(null, lags()), place.offset(), place.length()));
        Set<String> taken = Expressions.within(equation, Reference.class).stream()
                .map(Reference::getName)
                .collect(Collectors.toSet());
        String index = Stream.iterate("j", letters -> letters + "j")
                .filter(letters -> !taken.contains(letters))
                .findFirst()
                .orElseThrow();
        Aggregate sum = CoreFactory.eINSTANCE.createAggregate();
        EcoreUtil.replace(product, sum);
        sum.getIndices().add(Expressions.index(index, lags()));
        sum.setBody(Expressions.operation(
                Expressions.reference(name, Expressions.reference(index)),
                Operator.MULTIPLY,
                Expressions.call(Function.LAG, without(uses.get(0), product), Expressions.reference(index))));
        Foreign.placedAt(sum, product.getOffset(), product.getLength());
        Expressions.within(equation, Restriction.class)
                .forEach(restriction -> usesIn(restriction).forEach(AlmonTerm::nameWeight));
        equation.getClauses().add(clause);
    }

    private static boolean isFactor(Reference use, Operation product) {
        int position = product.getOperands().indexOf(use);
        return Precedence.of(product) == Precedence.PRODUCT
                && (position == 0 || product.getOperators().get(position - 1) == Operator.MULTIPLY);
    }

    private static Expression without(Reference factor, Operation product) {
        int position = product.getOperands().indexOf(factor);
        if (position == 0 && product.getOperators().get(0) == Operator.DIVIDE) {
            product.getOperands().set(0, Expressions.number(1));
            return product;
        }
        product.getOperands().remove(position);
        product.getOperators().remove(Math.max(0, position - 1));
        return product.getOperators().isEmpty() ? product.getOperands().get(0) : product;
    }

    /** In a restriction, LAG(c, j) is the weight of lag j, and c alone that of lag 0. */
    private static void nameWeight(Reference use) {
        double lag = 0;
        if (use.eContainer() instanceof Shift shift) {
            lag = -Expressions.literalValue(shift.getAmount()).orElseThrow();
            EcoreUtil.replace(shift, use);
        }
        use.getIndices().add(Foreign.placedAt(Expressions.number(lag), use.getOffset(), use.getLength()));
    }

    private List<Reference> usesIn(Statement statement) {
        return Expressions.within(statement, Reference.class).stream()
                .filter(use -> use.getName().equals(name))
                .toList();
    }

    private Range lags() {
        return Expressions.range(Expressions.number(0), Expressions.number(length - 1));
    }
}
