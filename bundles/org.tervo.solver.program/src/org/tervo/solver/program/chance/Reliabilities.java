package org.tervo.solver.program.chance;

import java.util.List;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.math.normal.Gauss;
import org.tervo.math.normal.Probability;
import org.tervo.model.results.Reliability;
import org.tervo.model.results.ResultsFactory;
import org.tervo.solver.Annotations;
import org.tervo.solver.program.common.Report;
import org.tervo.translate.program.Event;
import org.tervo.translate.program.Geometry;

/** Makes the results of chance blocks. */
final class Reliabilities {
    private Reliabilities() {}

    static Reliability of(Geometry geometry, double[] x, Probability probability) {
        Event event = geometry.event();
        Reliability reliability = ResultsFactory.eINSTANCE.createReliability();
        reliability.setName(event.name());
        reliability.setElement(Report.inModel(event.source()));
        reliability.setValue(probability.value());
        reliability.setError(probability.error());
        reliability.setPoints(probability.points());
        reliability.setLevel(event.level());
        reliability.setPrice(Double.NaN);
        double[] margins = geometry.margins(x);
        for (int row = 0; row < margins.length; row++) {
            reliability.getRows().add(Annotations.value(event.rows().get(row).name(), null, Gauss.cdf(margins[row])));
        }
        return reliability;
    }

    /** Such as "safe holds with probability 0.9 ± 6e-5". */
    static String describe(List<Reliability> all) {
        return Words.all(all.stream()
                .map(block -> block.getName()
                        + " holds with probability "
                        + Numbers.brief(block.getValue())
                        + (block.getPoints() == 0 ? "" : " ± " + Numbers.rounded(block.getError(), 2)))
                .toList());
    }
}
