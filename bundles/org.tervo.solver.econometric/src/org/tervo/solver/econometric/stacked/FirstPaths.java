package org.tervo.solver.econometric.stacked;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.tervo.data.PeriodRange;
import org.tervo.solver.Progress;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Stopped;
import org.tervo.solver.econometric.period.Controls;
import org.tervo.solver.econometric.period.Effort;
import org.tervo.solver.econometric.period.PeriodSolver;
import org.tervo.solver.econometric.scenario.Setting;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.SeriesSizes;

/** The paths from which a stack is solved. Making one overwrites the unknowns in the frame. */
final class FirstPaths {
    /** The periods solved one by one forward, then backward; then the data without their zeros. */
    static final int OTHERS = 3;

    private static final int FORWARD = 0;
    private static final int WITHOUT_ZEROS = 2;

    private final Setting setting;
    private final Frame frame;
    private final Stack stack;
    private final Controls controls;
    private final Progress progress;
    private final double[] data;
    private double[] natural = {};

    FirstPaths(Setting setting, Frame frame, Stack stack, Controls controls, Progress progress) {
        this.setting = setting;
        this.frame = frame;
        this.stack = stack;
        this.controls = controls;
        this.progress = progress;
        data = stack.read(frame);
    }

    /** Whether its series has data in its period, or in one before. */
    boolean isGiven(int unknown) {
        int column = stack.columnOf(unknown).id();
        for (int period = stack.periodOf(unknown); period >= stack.range().first() - 1; period--) {
            int earlier = stack.unknown(period, column);
            if (Double.isFinite(earlier == Stack.ABSENT ? frame.get(period, column) : data[earlier])) {
                return true;
            }
        }
        return false;
    }

    /** Each unknown's data, else its previous value, else its next, else its natural size. */
    double[] guess() {
        return filled(false);
    }

    /** One of the {@link #OTHERS}, unless it cannot be had or is the first guess again. */
    Optional<double[]> other(int number) {
        double[] first = guess();
        if (number == WITHOUT_ZEROS) {
            filled(true);
        } else if (!solvePeriods(number == FORWARD)) {
            return Optional.empty();
        }
        double[] path = stack.read(frame);
        return Arrays.equals(path, first) ? Optional.empty() : Optional.of(path);
    }

    private double[] filled(boolean zeroIsMissing) {
        stack.write(data, frame);
        PeriodRange range = stack.range();
        for (int period = range.first(); period <= range.last(); period++) {
            int row = stack.firstRow(period);
            for (int end = row + stack.equations(period).length; row < end; row++) {
                if (!Double.isFinite(data[row]) || zeroIsMissing && data[row] == 0) {
                    int column = stack.columnOf(row).id();
                    frame.set(period, column, nearest(period, column, zeroIsMissing));
                }
            }
        }
        return stack.read(frame);
    }

    private double nearest(int period, int column, boolean zeroIsMissing) {
        for (int other = period - 1; other <= frame.periods().last(); other++) {
            double value = frame.get(other, column);
            if (Double.isFinite(value) && !(zeroIsMissing && value == 0)) {
                return value;
            }
        }
        if (natural.length == 0) {
            Set<Integer> freed = setting.freed(stack.range());
            int endogenous = setting.system().size();
            natural =
                    SeriesSizes.natural(setting.system(), frame, each -> each < endogenous || freed.contains(each), 1);
        }
        return natural[column];
    }

    /** Each period with its lags and leads as they stand. Returns whether that gave a path. */
    private boolean solvePeriods(boolean forward) {
        PeriodSolver solver = new PeriodSolver(setting.system(), controls, new Effort(progress));
        PeriodRange range = stack.range();
        try {
            for (int i = 0; i < range.size(); i++) {
                int period = forward ? range.first() + i : range.last() - i;
                solver.solve(frame, period, setting.regime(period));
            }
            return true;
        } catch (Stopped stopped) {
            throw stopped;
        } catch (RunFailure noPath) {
            return false;
        }
    }
}
