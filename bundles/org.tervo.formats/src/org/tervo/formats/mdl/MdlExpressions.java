package org.tervo.formats.mdl;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.tervo.base.InputException;
import org.tervo.base.Spelling;
import org.tervo.base.Words;
import org.tervo.formats.Foreign;
import org.tervo.language.syntax.BuiltIns;
import org.tervo.language.syntax.ExpressionParser;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Precedence;
import org.tervo.language.syntax.Token;
import org.tervo.language.syntax.Tokens;
import org.tervo.model.core.Call;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Function;
import org.tervo.model.core.Negation;
import org.tervo.model.core.NumberLiteral;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.Reference;

/** MDL's functions, as Tervo's. */
final class MdlExpressions extends ExpressionParser {
    private static final String PERCENT_CHANGE = "TSDELTAP";
    private static final Map<String, Function> FUNCTIONS = Map.ofEntries(
            Map.entry("TSLAG", Function.LAG),
            Map.entry("LAG", Function.LAG),
            Map.entry("TSLEAD", Function.LEAD),
            Map.entry("LEAD", Function.LEAD),
            Map.entry("TSDELTA", Function.DIFF),
            Map.entry("DEL", Function.DIFF),
            Map.entry(PERCENT_CHANGE, Function.DIFF),
            Map.entry("TSDELTALOG", Function.DLOG),
            Map.entry("MOVAVG", Function.MOVAVG),
            Map.entry("MAVE", Function.MOVAVG),
            Map.entry("MOVSUM", Function.MOVSUM),
            Map.entry("MTOT", Function.MOVSUM),
            Map.entry("LOG", Function.LOG),
            Map.entry("EXP", Function.EXP),
            Map.entry("ABS", Function.ABS));

    private final Tokens tokens;

    MdlExpressions(Tokens tokens) {
        super(tokens);
        this.tokens = tokens;
    }

    /** Turns a + (-2)*x into a - 2*x, which is the same number and easier to read. */
    static Expression tidied(Expression expression) {
        for (Operation sum : Expressions.within(expression, Operation.class)) {
            for (int i = 0; i < sum.getOperators().size(); i++) {
                Expression term = sum.getOperands().get(i + 1);
                Expression factor = term instanceof Operation product && Precedence.of(product) == Precedence.PRODUCT
                        ? product.getOperands().get(0)
                        : term;
                if (sum.getOperators().get(i) == Operator.ADD
                        && factor instanceof Negation minus
                        && minus.getOperand() instanceof NumberLiteral number) {
                    EcoreUtil.replace(minus, number);
                    sum.getOperators().set(i, Operator.SUBTRACT);
                }
            }
        }
        return expression;
    }

    @Override
    protected Expression named(Token name) {
        if (!tokens.open("(")) {
            return reference(name);
        }
        String spelling = name.text().toUpperCase(Locale.ROOT);
        Function function = FUNCTIONS.get(spelling);
        if (function == null) {
            throw new InputException(Spelling.unknown(
                    tokens.place(name),
                    "MDL has no function " + name.text() + ".",
                    name.text(),
                    new TreeSet<>(FUNCTIONS.keySet())));
        }
        Call call = Expressions.call(function);
        items(call.getArguments(), ")");
        tokens.span(call, name.offset());
        int given = call.getArguments().size();
        if (given < 1 || given > BuiltIns.mostArguments(function)) {
            throw new InputException(
                    tokens.place(name), name.text() + " cannot take " + Words.count(given, "argument") + ".");
        }
        return Foreign.placedAt(
                spelling.equals(PERCENT_CHANGE) ? percentChange(call) : simplified(call),
                call.getOffset(),
                call.getLength());
    }

    private static Expression percentChange(Call difference) {
        Call earlier = EcoreUtil.copy(difference);
        earlier.setFunction(Function.LAG);
        Operation scaled = Expressions.operation(Expressions.number(100), Operator.MULTIPLY, difference);
        scaled.getOperators().add(Operator.DIVIDE);
        scaled.getOperands().add(simplified(earlier));
        return scaled;
    }

    private static Expression simplified(Call call) {
        List<Expression> arguments = call.getArguments();
        double periods = arguments.size() == 1
                ? 1
                : Expressions.literalValue(arguments.get(1)).orElse(Double.NaN);
        boolean shifts = call.getFunction() == Function.LAG || call.getFunction() == Function.LEAD;
        if (shifts && arguments.get(0) instanceof Reference series && periods == (int) periods) {
            return Expressions.shift(series, (int) (call.getFunction() == Function.LAG ? -periods : periods));
        }
        return Foreign.unambiguous(call);
    }
}
