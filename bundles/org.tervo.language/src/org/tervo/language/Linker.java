package org.tervo.language;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.tervo.base.Diagnostic;
import org.tervo.base.Diagnostics;
import org.tervo.base.Optionals;
import org.tervo.base.Place;
import org.tervo.base.Spelling;
import org.tervo.language.syntax.BuiltIns;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.ModelKind;
import org.tervo.model.allocation.Participant;
import org.tervo.model.core.Call;
import org.tervo.model.core.CoreFactory;
import org.tervo.model.core.CorePackage;
import org.tervo.model.core.Definition;
import org.tervo.model.core.Element;
import org.tervo.model.core.Expectation;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Function;
import org.tervo.model.core.Index;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.Option;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Row;
import org.tervo.model.core.SetLiteral;
import org.tervo.model.core.Shift;
import org.tervo.model.core.Statement;
import org.tervo.model.core.Symbol;
import org.tervo.model.econometric.EconometricPackage;
import org.tervo.model.econometric.Variable;
import org.tervo.model.fit.DataColumn;
import org.tervo.model.investment.Prospect;
import org.tervo.model.investment.Utility;
import org.tervo.model.program.Decision;
import org.tervo.model.program.RandomVariable;

/** Points each reference at what it names: an index in scope, else a symbol, else a data column. */
final class Linker {
    /** Looking for near names takes time, and nobody reads past this many. */
    private static final int MOST_SUGGESTIONS = 100;

    /** Functions that a model's own name of the same spelling hides, whatever the argument. */
    private static final Set<Function> YIELDING = Set.of(Function.ASINH, Function.ACOSH, Function.ATANH);

    private final ModelKind kind;
    private final Scope scope;
    private final boolean complete;
    private final Diagnostics diagnostics;
    private final List<Index> indices = new ArrayList<>();
    private final Set<String> reportedInImports = new HashSet<>();
    private final List<Call> hiddenCalls = new ArrayList<>();
    private int suggestions;

    Linker(ModelKind kind, Scope scope, boolean complete, Diagnostics diagnostics) {
        this.kind = kind;
        this.scope = scope;
        this.complete = complete;
        this.diagnostics = diagnostics;
    }

    void link(List<Statement> statements) {
        statements.forEach(this::visit);
        hiddenCalls.forEach(this::readAsShift);
    }

    private void visit(EObject object) {
        if (TableReading.isTableOption(object)) {
            return;
        }
        int outer = indices.size();
        if (object instanceof Reference reference) {
            resolve(reference);
        } else if (object instanceof Call call && isShift(call)) {
            hiddenCalls.add(call);
        }
        if (!(object instanceof SetLiteral)) {
            for (EObject child : Expressions.children(object)) {
                visit(child);
                if (child instanceof Index index && index.getName() != null) {
                    indices.add(index);
                }
            }
        }
        indices.subList(outer, indices.size()).clear();
    }

    private void resolve(Reference reference) {
        String name = reference.getName();
        if (reference.eContainingFeature() == EconometricPackage.Literals.SCENARIO__BASE) {
            reference.setTarget(scope.scenarios().get(name));
            if (reference.getTarget() == null && complete) {
                diagnostics.unknown(
                        Places.ofName(reference),
                        "There is no scenario '" + name + "'.",
                        name,
                        scope.scenarios().keySet());
            }
            return;
        }
        for (int i = indices.size() - 1; i >= 0; i--) {
            if (name.equals(indices.get(i).getName())) {
                reference.setTarget(indices.get(i));
                return;
            }
        }
        boolean mayBeLabel = mayBeLabel(reference);
        Symbol symbol = Optionals.orNull(scope.symbol(name));
        if (symbol != null && isColumnForForeignPi(reference, symbol)) {
            warnOfColumnPi(reference);
        } else if (symbol != null
                && !(mayBeLabel && isNoConstant(symbol) && reference.eContainer() instanceof Reference)) {
            reference.setTarget(symbol);
        } else if (complete && !mayBeLabel && !isBuiltIn(reference) && !isForSolver(reference)) {
            reportUnknown(reference);
        }
    }

    /** Where a foreign file leaves pi undeclared it is the number, whatever the data hold. */
    private static boolean isColumnForForeignPi(Reference reference, Symbol symbol) {
        return reference.getName().equals(BuiltIns.PI) && Scope.isDataColumn(symbol) && isForeign(reference);
    }

    private void warnOfColumnPi(Reference reference) {
        if (reportedInImports.add(reference.getName())) {
            diagnostics.warning(
                    Places.ofName(reference),
                    "In this file's format pi is the number 3.14159, so the data's column of that"
                            + " name is not used. To read the column, declare 'exogenous pi' in the"
                            + " importing file.");
        }
    }

    /** Which set a label belongs to is known only once the sets have been evaluated. */
    private boolean mayBeLabel(Reference reference) {
        if (reference.eContainingFeature() == CorePackage.Literals.REFERENCE__INDICES) {
            return reference.getIndices().isEmpty();
        }
        return reference.eContainer() instanceof Operation comparison
                && comparison.getOperands().size() == 2
                && Set.of(Operator.EQUAL, Operator.NOT_EQUAL)
                        .contains(comparison.getOperators().get(0))
                && comparison.getOperands().stream().anyMatch(this::namesIndex);
    }

    private static boolean isNoConstant(Symbol symbol) {
        return symbol instanceof Variable
                || symbol instanceof Decision
                || symbol instanceof RandomVariable
                || symbol instanceof Row
                || symbol instanceof Participant
                || symbol instanceof Prospect
                || symbol instanceof DataColumn;
    }

    private boolean namesIndex(Expression operand) {
        return operand instanceof Reference reference
                && indices.stream().anyMatch(index -> index.getName().equals(reference.getName()));
    }

    /** A foreign format has no built-in time, so there it must be a series. */
    private static boolean isBuiltIn(Reference reference) {
        return reference.getName().equals(BuiltIns.PI)
                || reference.getName().equals(BuiltIns.TIME) && !isForeign(reference);
    }

    /** In options and expectations, the solver says what further names there are. */
    private static boolean isForSolver(Reference reference) {
        for (EObject outer = reference; outer != null; outer = outer.eContainer()) {
            if (outer instanceof Option
                    || outer instanceof Expectation
                    || outer instanceof Utility && reference.getName().equals(BuiltIns.WEALTH)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isForeign(EObject object) {
        return object.eResource() instanceof TervoResource resource && resource.isForeign();
    }

    private void reportUnknown(Reference reference) {
        String name = reference.getName();
        if (isForeign(reference) && !reportedInImports.add(name)) {
            return;
        }
        Set<String> known = new LinkedHashSet<>();
        boolean called = reference.eContainer() instanceof Shift shift && shift.getSeries() == reference;
        if (suggestions++ < MOST_SUGGESTIONS) {
            indices.forEach(index -> known.add(index.getName()));
            known.addAll(
                    called && !isSigned(((Shift) reference.eContainer()).getAmount())
                            ? BuiltIns.functions()
                            : List.of());
            known.addAll(scope.symbolNames());
            known.addAll(isForeign(reference) ? List.of() : List.of(BuiltIns.PI, BuiltIns.TIME));
        }
        Diagnostic unknown = Spelling.unknown(
                Places.ofName(reference),
                "'"
                        + name
                        + "' is not declared"
                        + (kind.hasPeriods() || kind == ModelKind.FIT ? ", and the data have no such column." : "."),
                name,
                known);
        diagnostics.add(
                unknown.replacement() != null || reference.eContainingFeature() == CorePackage.Literals.INDEX__SET
                        ? unknown
                        : Diagnostic.error(
                                unknown.place(),
                                unknown.message()
                                        + (kind.hasPeriods()
                                                ? " Add it to the data, or declare it with '"
                                                : " Declare it with '")
                                        + kind.declarationOf(name)
                                        + "' or 'param'."));
    }

    /** Where exports are called exp, exp(-1) is their lag, and exp(x) is still the function. */
    private boolean isShift(Call call) {
        if (YIELDING.contains(call.getFunction())) {
            return call.getArguments().size() == 1
                    && !isForeign(call)
                    && scope.knows(call.getFunction().getLiteral())
                    && scope.symbol(call.getFunction().getLiteral()).isPresent();
        }
        return scope.knows(call.getFunction().getLiteral())
                && looksLikeShift(call)
                && scope.symbol(call.getFunction().getLiteral())
                        .filter(symbol -> symbol instanceof Variable || symbol instanceof Definition)
                        .isPresent();
    }

    static boolean looksLikeShift(Call call) {
        return call.getArguments().size() == 1
                && !isForeign(call)
                && isSigned(call.getArguments().get(0));
    }

    private static boolean isSigned(Expression amount) {
        double value = Expressions.literalValue(amount).orElse(Double.NaN);
        Place call = Places.of((Element) amount.eContainer());
        return value == Math.rint(value) && call.text().matches("[^(]*\\(\\s*[-+\\p{Pd}\u2212].*");
    }

    private void readAsShift(Call call) {
        Reference series = Expressions.reference(call.getFunction().getLiteral());
        series.setOffset(call.getOffset());
        series.setLength(series.getName().length());
        series.setTarget(scope.symbol(series.getName()).orElseThrow());
        if (Scope.isDataColumn(series.getTarget())) {
            diagnostics.warning(
                    Places.of(call),
                    "The data have a column '"
                            + series.getName()
                            + "', so this is that series in another period, "
                            + "not the function. Write its name in backticks to say so.");
        }
        Shift shift = CoreFactory.eINSTANCE.createShift();
        shift.setOffset(call.getOffset());
        shift.setLength(call.getLength());
        shift.setSeries(series);
        shift.setAmount(call.getArguments().get(0));
        EcoreUtil.replace(call, shift);
    }
}
