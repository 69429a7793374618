package org.tervo.language;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.tervo.base.Diagnostics;
import org.tervo.base.Place;
import org.tervo.language.syntax.BuiltIns;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Call;
import org.tervo.model.core.CoreFactory;
import org.tervo.model.core.Definition;
import org.tervo.model.core.Element;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Shift;
import org.tervo.model.econometric.EconometricModel;
import org.tervo.model.econometric.Variable;

/** Finds the calls that are a series in another period: where exports are called exp, exp(-1) is their lag. */
final class HiddenCalls {
    private final Scope scope;
    private final Diagnostics diagnostics;
    private final List<Call> hidden = new ArrayList<>();

    HiddenCalls(Scope scope, Diagnostics diagnostics) {
        this.scope = scope;
        this.diagnostics = diagnostics;
    }

    /** Takes a call whose arguments are linked. */
    void consider(Call call) {
        String name = call.getFunction().getLiteral();
        if (call.getArguments().size() != 1 || !scope.knows(name) || Linker.isForeign(call)) {
            return;
        }
        boolean fits = looksLikeShift(call)
                || BuiltIns.yieldsToSeries(call.getFunction())
                        && mayCountPeriods(call.getArguments().get(0));
        if (fits
                && scope.symbol(name)
                        .filter(symbol -> symbol instanceof Variable
                                || symbol instanceof Definition && isInModelWithPeriods(call))
                        .isPresent()) {
            hidden.add(call);
        }
    }

    /** Changes the model, so it must wait until all is linked. */
    void readAsShifts() {
        hidden.forEach(this::readAsShift);
    }

    /** Whether it would be a lag or a lead if a series had the function's name. */
    static boolean looksLikeShift(Call call) {
        if (call.getArguments().size() != 1 || Linker.isForeign(call)) {
            return false;
        }
        Expression amount = call.getArguments().get(0);
        double value = Expressions.literalValue(amount).orElse(Double.NaN);
        return isSigned(amount) || BuiltIns.yieldsToSeries(call.getFunction()) && value == Math.rint(value);
    }

    static boolean isSigned(Expression amount) {
        double value = Expressions.literalValue(amount).orElse(Double.NaN);
        Place call = Places.of((Element) amount.eContainer());
        return value == Math.rint(value) && call.text().matches("[^(]*\\(\\s*[-+\\p{Pd}\\u2212].*");
    }

    private static boolean isInModelWithPeriods(Call call) {
        return EcoreUtil.getRootContainer(call) instanceof EconometricModel;
    }

    private static boolean mayCountPeriods(Expression amount) {
        return !Expressions.isSet(amount)
                && Expressions.within(amount, Reference.class).stream()
                        .noneMatch(use -> use.getTarget() instanceof Variable);
    }

    private void readAsShift(Call call) {
        Reference series = Expressions.reference(call.getFunction().getLiteral());
        series.setOffset(call.getOffset());
        series.setLength(series.getName().length());
        series.setTarget(scope.symbol(series.getName()).orElseThrow());
        if (Scope.isDataColumn(series.getTarget())
                && !(BuiltIns.yieldsToSeries(call.getFunction()) && looksLikeShift(call))) {
            diagnostics.warning(
                    Places.of(call),
                    "The data have a column '" + series.getName()
                            + "', so this is that series in another period, not the function. Write its name in backticks to say so.");
        }
        Shift shift = CoreFactory.eINSTANCE.createShift();
        shift.setOffset(call.getOffset());
        shift.setLength(call.getLength());
        shift.setSeries(series);
        shift.setAmount(call.getArguments().get(0));
        EcoreUtil.replace(call, shift);
    }
}
