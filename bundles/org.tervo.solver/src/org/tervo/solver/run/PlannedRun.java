package org.tervo.solver.run;

import java.util.List;
import java.util.Optional;
import org.tervo.model.core.Run;
import org.tervo.solver.Solver;
import org.tervo.translate.Overrides;

/**
 * A run that has passed its check.
 *
 * @param solver empty for a default run whose task nobody offers
 * @param sweep the overrides of each point, if it is a sweep
 */
record PlannedRun(Run run, Optional<Solver> solver, Overrides overrides, List<Overrides> sweep) {}
