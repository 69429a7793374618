package org.tervo.solver.run;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.Spelling;
import org.tervo.base.Words;
import org.tervo.language.Places;
import org.tervo.model.core.Run;
import org.tervo.solver.Solver;
import org.tervo.solver.option.CommonOptions;
import org.tervo.solver.option.Options;
import org.tervo.translate.Constants;

/** Finds the solver for a run, by what the solvers say of themselves. */
final class SolverChoice {
    private SolverChoice() {}

    /** Takes the solvers with the preferred first, and throws an {@link InputException} if none has the task. */
    static Solver choose(Run run, Constants constants, List<Solver> solvers) {
        Options options = new Options(run, constants);
        List<Solver> ofKind = solvers.stream()
                .filter(solver -> solver.description()
                        .modelKind()
                        .isInstance(constants.model().root()))
                .toList();
        List<Solver> able = ofKind.stream()
                .filter(solver -> solver.description().task().equals(run.getTask()))
                .toList();
        if (able.isEmpty()) {
            List<String> tasks = ofKind.stream()
                    .map(solver -> solver.description().task())
                    .distinct()
                    .sorted()
                    .toList();
            throw new InputException(Spelling.unknown(
                    Places.word(run, run.getTaskOffset(), run.getTask()),
                    noSolver(run) + (tasks.isEmpty() ? "" : " The task may be " + Words.anyOf(tasks) + "."),
                    run.getTask(),
                    tasks));
        }
        Optional<String> named = options.find(CommonOptions.SOLVER);
        if (named.isPresent()) {
            List<String> ids =
                    able.stream().map(solver -> solver.description().id()).toList();
            if (!ids.contains(named.get())) {
                throw new InputException(
                        options.place(CommonOptions.SOLVER),
                        "No solver '"
                                + named.get()
                                + "' offers "
                                + run.getTask()
                                + ". Choose "
                                + Words.anyOf(ids)
                                + ".");
            }
            return able.get(ids.indexOf(named.get()));
        }
        return able.size() == 1
                ? able.get(0)
                : Collections.min(able, Comparator.comparingInt(solver -> misfits(options, solver)));
    }

    static String noSolver(Run run) {
        return "No installed solver offers the task '" + run.getTask() + "' for this kind of model.";
    }

    private static int misfits(Options options, Solver solver) {
        Diagnostics faults = new Diagnostics();
        options.check(CommonOptions.after(solver.description().options()), faults);
        return faults.errorCount();
    }
}
