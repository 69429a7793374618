package org.tervo.solver.fit;

import java.util.ArrayList;
import java.util.List;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.model.results.FitResult;
import org.tervo.model.results.Status;
import org.tervo.optim.fitting.MultistartFit;
import org.tervo.optim.leastsquares.LevenbergMarquardt.Solution;
import org.tervo.translate.fit.Curves;

/** Gives a fit's result its status, its message and the warnings about its search. */
record Verdict(Curves curves, WeightedResiduals misfit, MultistartFit.Outcome outcome, FitResult result) {
    void write(boolean linear, boolean global, boolean iterationsUsedUp) {
        warn();
        Solution end = outcome.solution();
        String fitted = "Fitted "
                + Words.count(curves.parameters().size(), "parameter")
                + " to "
                + Words.count(misfit.entries().size(), "observation")
                + ".";
        if (!end.converged()) {
            conclude(
                    iterationsUsedUp ? Status.LIMIT : Status.FAILED,
                    "After "
                            + Words.count(end.iterations(), "iteration")
                            + " the sum of squares still has a slope, at "
                            + describe(end)
                            + ". A parameter may be running off without end, or stand at a jump or"
                            + " at the edge of the formula's domain. Try other start values, or"
                            + " bounds and method = clustering.");
        } else if (linear) {
            conclude(Status.OPTIMAL, fitted);
        } else if (global) {
            int minima = result.getMinima().size();
            conclude(
                    Status.BEST_FOUND,
                    fitted + " The search found " + minima + (minima == 1 ? " local minimum." : " local minima."));
        } else if (outcome.isFlat()) {
            conclude(
                    Status.FAILED,
                    "The formula is flat at the start, "
                            + describe(end)
                            + ": no variable changes it there, and no other start that was tried"
                            + " fits better. Give start values at which it follows the data"
                            + " roughly, or bounds and method = clustering.");
        } else {
            conclude(Status.LOCAL, fitted + " Other start values may fit better; method = clustering tries them.");
        }
    }

    private void conclude(Status status, String message) {
        result.setStatus(status);
        result.setMessage(message);
    }

    private void warn() {
        List<String> warnings = result.getWarnings();
        List<String> lines = new ArrayList<>();
        for (int row : misfit.incomplete().stream().toArray()) {
            lines.add(Integer.toString(curves.place(row, curves.parts().get(0)).line()));
        }
        if (!lines.isEmpty()) {
            warnings.add("Left out for missing cells: "
                    + Words.count(lines.size(), "row")
                    + ", on "
                    + Words.named("line", lines)
                    + ".");
        }
        if (outcome.leftStart()) {
            warnings.add("The start values lead to a worse fit, so this one comes from other starts."
                    + " Bounds keep a variable near its start.");
        }
        if (outcome.lower().isPresent()) {
            Solution lower = outcome.lower().get();
            warnings.add("The sum of squares is lower, "
                    + Numbers.brief(lower.at().sumOfSquares())
                    + ", at "
                    + describe(lower)
                    + (lower.converged() ? "." : ", where it is still falling."));
        }
    }

    private String describe(Solution end) {
        List<String> values = new ArrayList<>();
        for (int i = 0; i < end.point().length; i++) {
            values.add(curves.name(i) + " = " + Numbers.brief(end.point()[i]));
        }
        return Words.all(values);
    }
}
