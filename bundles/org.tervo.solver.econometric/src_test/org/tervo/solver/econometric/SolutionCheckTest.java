package org.tervo.solver.econometric;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tervo.data.Frequency;
import org.tervo.data.PeriodRange;
import org.tervo.solver.Progress;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.period.Effort;
import org.tervo.solver.econometric.period.SolutionCheck;
import org.tervo.solver.econometric.simulate.SimulationOptions;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.translate.Constants;
import org.tervo.translate.Overrides;

/** The check gives one verdict on a point, whatever its units. */
class SolutionCheckTest extends ModelFixture {
    private static final Progress UNWATCHED = new Progress() {
        @Override
        public void checkpoint() {}

        @Override
        public void report(double share, String stage) {}
    };

    @ParameterizedTest
    @ValueSource(doubles = {1e-24, 1e-12, 1, 1e12, 1e24})
    void passesRoundingAndFailsAnErrorInTheSixthDigit(double unit) {
        String[] forms = {"a = 0.5*a + %s", "0 = a - 2*%s", "log(a) = log(2*%s)", "1/a = 0.5/%s", "a^3 = 8*%s^3"};
        for (String form : forms) {
            String model = "identity a: " + form.formatted(unit);
            assertTrue(passes(model, 2 * unit * (1 + 1e-13)), model);
            assertFalse(passes(model, 2 * unit * (1 + 1e-5)), model);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-24, 1e-12, 1, 1e12, 1e24})
    void measuresWhatIsLeftOfZeroAgainstTheFlowsBehindIt(double unit) {
        String model = "identity a: a = %1$s; identity gap: gap = a - %1$s; identity b: b = 0.5*gap".formatted(unit);
        assertTrue(passes(model, unit, 0, 1e-16 * unit));
        assertFalse(passes(model, unit, 0, 1e-6 * unit));
    }

    /** Takes a value for each equation's variable. */
    private boolean passes(String model, double... point) {
        EquationSystem system = EquationSystem.of(Constants.of(load(model), Overrides.NONE));
        Frame frame = Frame.ofData(system, new PeriodRange(Frequency.PLAIN, 1, 1));
        int[] equations = new int[point.length];
        for (int i = 0; i < point.length; i++) {
            frame.set(1, i, point[i]);
            equations[i] = i;
        }
        try {
            new SolutionCheck(system, SimulationOptions.DEFAULT_CONTROLS, new Effort(UNWATCHED))
                    .require(equations, frame, 1);
            return true;
        } catch (RunFailure unsatisfied) {
            return false;
        }
    }
}
