package org.tervo.solver.econometric.control.chow;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tervo.data.PeriodRange;
import org.tervo.model.results.ControlResult;
import org.tervo.model.results.FeedbackRule;
import org.tervo.solver.econometric.scenario.Reaction;
import org.tervo.solver.econometric.system.Columns;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;

/** The stored rules of a control run, ready to set the instruments of any path. Immutable. */
public final class Feedback implements Reaction {
    static final String SHOCK = "shock:";
    private static final Pattern STATE = Pattern.compile("(?s)(.*)\\(-(\\d+)\\)");

    private final PeriodRange over;
    private final int[] rows;
    private final int[] slots;
    private final int[] shocked;
    private final int[] instruments;
    private final double[][] gains;

    public Feedback(ControlResult result, EquationSystem system, PeriodRange over) {
        this.over = over;
        Columns columns = system.columns();
        rows = over.labels().stream().mapToInt(result.getPeriods()::indexOf).toArray();
        slots = result.getStates().stream()
                .map(STATE::matcher)
                .filter(Matcher::matches)
                .mapToInt(state ->
                        columns.byKey(state.group(1)).id() - Integer.parseInt(state.group(2)) * columns.width())
                .toArray();
        shocked = result.getStates().stream()
                .skip(slots.length)
                .mapToInt(state -> columns.addFactorOf(
                        columns.byKey(state.substring(SHOCK.length())).id()))
                .toArray();
        instruments = result.getRules().stream()
                .mapToInt(rule -> columns.byKey(rule.getName()).id())
                .toArray();
        gains = result.getRules().stream().map(FeedbackRule::getGains).toArray(double[][]::new);
    }

    /** A lag without a value is one that nothing has read yet, and counts for nothing. */
    static double answer(double[] gains, int from, double[] values) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += Double.isNaN(values[i]) ? 0 : gains[from + i] * values[i];
        }
        return sum;
    }

    @Override
    public void act(Frame frame, int period, Runnable disturb) {
        int row = rows[period - over.first()] * (1 + slots.length + shocked.length);
        double[] states = Arrays.stream(slots)
                .mapToDouble(slot -> frame.cells()[frame.base(period) + slot])
                .toArray();
        for (int i = 0; row >= 0 && i < instruments.length; i++) {
            if (!Double.isNaN(gains[i][row])) {
                frame.set(period, instruments[i], gains[i][row] + answer(gains[i], row + 1, states));
            }
        }
        double[] shocks = Arrays.stream(shocked)
                .mapToDouble(addFactor -> frame.get(period, addFactor))
                .toArray();
        disturb.run();
        Arrays.setAll(shocks, i -> frame.get(period, shocked[i]) - shocks[i]);
        for (int i = 0; row >= 0 && i < instruments.length; i++) {
            if (!Double.isNaN(gains[i][row])) {
                frame.set(
                        period,
                        instruments[i],
                        frame.get(period, instruments[i]) + answer(gains[i], row + 1 + slots.length, shocks));
            }
        }
    }
}
