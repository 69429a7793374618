package org.tervo.solver.econometric.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tervo.base.Words;
import org.tervo.data.PeriodRange;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.sample.Gaps;
import org.tervo.solver.econometric.sample.Observations;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.PeriodView;

/** Chooses the periods that equations are estimated over. */
record Samples(EquationSystem system, Frame frame, PeriodRange data) {
    /** The periods of its own sample, or else of the data, that have all that an equation and its instruments read. */
    Observations of(Specification equation) {
        Gaps gaps = gaps(List.of(equation));
        if (equation.sample().isPresent()) {
            return gaps.within(equation.sample().get());
        }
        return Observations.where(data, gaps::isComplete)
                .orElseThrow(() -> new RunFailure(
                        "In no period do the data have all that equation " + equation.name()
                                + (equation.instruments().isEmpty() ? " reads" : " and its instruments read")
                                + ". They lack " + gaps.lacking(data) + ".",
                        equation.equation().element()));
    }

    /** The periods that suit all. */
    Observations common(List<Specification> equations) {
        List<Observations> own = equations.stream().map(this::of).toList();
        Optional<Observations> common = Observations.where(own.get(0).span(), period -> allContain(own, period));
        if (common.isPresent()) {
            return common.get();
        }
        List<String> ranges = new ArrayList<>();
        for (int i = 0; i < own.size(); i++) {
            ranges.add(equations.get(i).name() + " has " + own.get(i));
        }
        throw new RunFailure(
                "This method needs one sample for all equations, but theirs have no period in common: "
                        + Words.all(ranges) + ".",
                equations.get(0).equation().element());
    }

    Gaps gaps(List<Specification> equations) {
        return new Gaps(system, frame, Specification.nodes(equations));
    }

    PeriodView view(int period) {
        return new PeriodView(system, frame, period);
    }

    /** The same data, in a frame that another estimation may write to. */
    Samples copy() {
        return new Samples(system, frame.copy(), data);
    }

    private static boolean allContain(List<Observations> samples, int period) {
        return samples.stream().allMatch(sample -> sample.contains(period));
    }
}
