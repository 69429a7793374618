package org.tervo.language.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.model.core.Call;
import org.tervo.model.core.CoreFactory;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Function;
import org.tervo.model.core.Index;
import org.tervo.model.core.Negation;
import org.tervo.model.core.NumberLiteral;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.PeriodLiteral;
import org.tervo.model.core.Range;
import org.tervo.model.core.Reference;
import org.tervo.model.core.SetBuilder;
import org.tervo.model.core.SetDeclaration;
import org.tervo.model.core.SetLiteral;
import org.tervo.model.core.Shift;
import org.tervo.model.core.TextLiteral;

/** Makes expressions in code, and recognises simple ones. */
public final class Expressions {
    private static final CoreFactory CORE = CoreFactory.eINSTANCE;

    private Expressions() {}

    public static NumberLiteral number(double value) {
        NumberLiteral literal = CORE.createNumberLiteral();
        literal.setValue(value);
        return literal;
    }

    public static PeriodLiteral period(String spelling) {
        PeriodLiteral literal = CORE.createPeriodLiteral();
        literal.setValue(spelling);
        return literal;
    }

    public static TextLiteral text(String value) {
        TextLiteral literal = CORE.createTextLiteral();
        literal.setValue(value);
        return literal;
    }

    public static Reference reference(String name, Expression... indices) {
        Reference reference = CORE.createReference();
        reference.setName(name);
        reference.getIndices().addAll(List.of(indices));
        return reference;
    }

    public static Range range(Expression first, Expression last) {
        Range range = CORE.createRange();
        range.setFirst(first);
        range.setLast(last);
        return range;
    }

    public static Index index(@Nullable String name, Expression set) {
        Index index = CORE.createIndex();
        index.setName(name);
        index.setSet(set);
        return index;
    }

    public static Negation negation(Expression operand) {
        Negation negation = CORE.createNegation();
        negation.setOperand(operand);
        return negation;
    }

    public static Operation operation(Expression left, Operator operator, Expression right) {
        Operation operation = CORE.createOperation();
        operation.getOperands().addAll(List.of(left, right));
        operation.getOperators().add(operator);
        return operation;
    }

    public static Call call(Function function, Expression... arguments) {
        Call call = CORE.createCall();
        call.setFunction(function);
        call.getArguments().addAll(List.of(arguments));
        return call;
    }

    /** The series some periods later, or earlier if their number is negative. */
    public static Shift shift(Reference series, int periods) {
        Shift shift = CORE.createShift();
        shift.setSeries(series);
        shift.setAmount(periods < 0 ? negation(number(-periods)) : number(periods));
        return shift;
    }

    /** The value of a number that is written out, with or without a minus. */
    public static OptionalDouble literalValue(@Nullable Expression expression) {
        if (expression instanceof Negation negation && negation.getOperand() instanceof NumberLiteral number) {
            return OptionalDouble.of(-number.getValue());
        }
        return expression instanceof NumberLiteral number
                ? OptionalDouble.of(number.getValue())
                : OptionalDouble.empty();
    }

    /** The name, if the expression is nothing more. */
    public static Optional<String> bareName(@Nullable EObject expression) {
        return expression instanceof Reference reference
                        && reference.getIndices().isEmpty()
                ? Optional.of(reference.getName())
                : Optional.empty();
    }

    /** The objects of a type in and under an object, in the order of the text. */
    public static <T> List<T> within(@Nullable EObject root, Class<T> type) {
        List<T> found = new ArrayList<>();
        if (root != null) {
            collect(root, type, found);
        }
        return found;
    }

    /** As {@code eContents}, which is slow enough to be felt at each keystroke in a large model. */
    public static List<? extends EObject> children(EObject object) {
        if (object instanceof Reference reference) {
            return reference.getIndices();
        }
        if (object instanceof Operation operation) {
            return operation.getOperands();
        }
        if (object instanceof Shift shift && shift.getSeries() != null && shift.getAmount() != null) {
            return List.of(shift.getSeries(), shift.getAmount());
        }
        if (object instanceof Negation negation && negation.getOperand() != null) {
            return List.of(negation.getOperand());
        }
        return object instanceof NumberLiteral
                ? List.of()
                : object instanceof Call call ? call.getArguments() : object.eContents();
    }

    private static <T> void collect(EObject object, Class<T> type, List<T> found) {
        if (type.isInstance(object)) {
            found.add(type.cast(object));
        }
        for (EObject child : children(object)) {
            collect(child, type, found);
        }
    }

    /** Whether it is written as a set. A name must have been linked. */
    public static boolean isSet(@Nullable Expression expression) {
        if (expression instanceof Operation operation) {
            return isSet(operation.getOperands().get(0));
        }
        if (expression instanceof Call call) {
            return call.getFunction() == Function.ROWS || call.getFunction() == Function.COLUMNS;
        }
        return expression instanceof Range
                || expression instanceof SetLiteral
                || expression instanceof SetBuilder
                || expression instanceof Reference name && name.getTarget() instanceof SetDeclaration;
    }

    /** The calls of one function in and under an object. */
    public static List<Call> calls(@Nullable EObject root, Function function) {
        return within(root, Call.class).stream()
                .filter(call -> call.getFunction() == function)
                .toList();
    }

    /** Whether it is read at the result of an earlier run, as x is in {@code result(first, x)}. */
    public static boolean isInResult(Expression expression) {
        for (EObject outer = expression.eContainer(); outer != null; outer = outer.eContainer()) {
            if (outer instanceof Call call && call.getFunction() == Function.RESULT) {
                return true;
            }
        }
        return false;
    }
}
