package org.tervo.solver;

import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.language.print.ModelPrinter;
import org.tervo.model.core.Declaration;
import org.tervo.model.core.Expectation;
import org.tervo.model.results.ExpectationResult;
import org.tervo.model.results.Minimum;
import org.tervo.model.results.ResultsFactory;
import org.tervo.model.results.Series;
import org.tervo.model.results.Value;

/** Makes the parts of a result. */
public final class Annotations {
    private Annotations() {}

    public static Value value(String name, @Nullable Declaration element, double number) {
        Value value = ResultsFactory.eINSTANCE.createValue();
        value.setName(name);
        value.setElement(element);
        value.setValue(number);
        return value;
    }

    public static Series series(String name, @Nullable Declaration element, double[] values) {
        Series series = ResultsFactory.eINSTANCE.createSeries();
        series.setName(name);
        series.setElement(element);
        series.setValues(values);
        return series;
    }

    /** Takes the reason why it was not met, or none. */
    public static ExpectationResult expectation(Expectation expectation, Optional<String> violation) {
        ExpectationResult result = ResultsFactory.eINSTANCE.createExpectationResult();
        result.setText(ModelPrinter.line(expectation));
        result.setMet(violation.isEmpty());
        violation.ifPresent(result::setMessage);
        return result;
    }

    public static Minimum minimum(double objective, double[] point) {
        Minimum minimum = ResultsFactory.eINSTANCE.createMinimum();
        minimum.setObjective(objective);
        minimum.setPoint(point);
        return minimum;
    }
}
