package org.tervo.solver.econometric.stacked;

import java.util.Arrays;
import org.tervo.data.PeriodRange;
import org.tervo.math.ints.IntList;
import org.tervo.math.size.ScaledLu;
import org.tervo.math.sparse.BandLu;
import org.tervo.math.sparse.SparsePattern;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.scenario.Setting;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.PeriodView;
import org.tervo.solver.econometric.system.Regime;

/**
 * The equations of a range of periods, numbered period by period, each with the unknown that it stands for. Not
 * thread-safe.
 */
public final class Stack {
    /** What a row or an unknown is not. */
    public static final int ABSENT = -1;

    private final Setting setting;
    private final PeriodRange range;
    private final Slopes slopes;
    private final int[] starts;
    private final int[][] equations;
    private final int[][] positions;
    private final SparsePattern pattern;
    private final int[] derivativeOfEntry;
    private final int[] placeOfEntry;
    private final int[] entryStarts;
    private final double[] memory;
    private final int[] columnOfUnknown;

    /** In a static stack, no period reads the unknowns of another. */
    public Stack(Setting setting, PeriodRange range, boolean dynamic) {
        this.setting = setting;
        this.range = range;
        slopes = Slopes.ofUnknowns(setting.system(), setting.freed(range));
        memory = slopes.newRegisters();
        starts = new int[range.size() + 1];
        equations = new int[range.size()][];
        positions = new int[range.size()][];
        for (int stage = 0; stage < range.size(); stage++) {
            number(stage);
        }
        columnOfUnknown = new int[size()];
        for (int stage = 0; stage < range.size(); stage++) {
            Regime regime = setting.regime(range.first() + stage);
            for (int row = 0; row < equations[stage].length; row++) {
                columnOfUnknown[starts[stage] + row] = regime.unknownOf(equations[stage][row]);
            }
        }
        SparsePattern.Builder builder = new SparsePattern.Builder(size());
        IntList derivatives = new IntList();
        entryStarts = new int[range.size() + 1];
        for (int stage = 0; stage < range.size(); stage++) {
            for (int row = 0; row < equations[stage].length; row++) {
                for (int derivative = slopes.first(equations[stage][row]);
                        derivative < slopes.first(equations[stage][row] + 1);
                        derivative++) {
                    int unknown = dynamic || slopes.shift(derivative) == 0
                            ? unknown(range.first() + stage + slopes.shift(derivative), slopes.column(derivative))
                            : ABSENT;
                    if (unknown != ABSENT) {
                        builder.add(starts[stage] + row, unknown);
                        derivatives.add(derivative);
                    }
                }
            }
            entryStarts[stage + 1] = derivatives.size();
        }
        derivativeOfEntry = derivatives.toArray();
        placeOfEntry = new int[derivativeOfEntry.length];
        pattern = builder.build(placeOfEntry);
    }

    public int size() {
        return starts[range.size()];
    }

    public PeriodRange range() {
        return range;
    }

    public SparsePattern pattern() {
        return pattern;
    }

    /** A series has one scale in all periods. */
    public ScaledLu newLu(Runnable checkpoint) {
        BandLu band = new BandLu(pattern, starts, checkpoint);
        return new ScaledLu(pattern, band, columnOfUnknown);
    }

    /** The equations that hold in a period, in the order of their rows. */
    public int[] equations(int period) {
        return equations[period - range.first()];
    }

    public int firstRow(int period) {
        return starts[period - range.first()];
    }

    public int unknown(int period, int column) {
        int position = range.contains(period) ? positions[period - range.first()][column] : ABSENT;
        return position == ABSENT ? ABSENT : firstRow(period) + position;
    }

    public int periodOf(int row) {
        int stage = 0;
        while (starts[stage + 1] <= row) {
            stage++;
        }
        return range.first() + stage;
    }

    public int equationOf(int row) {
        return equations(periodOf(row))[row - firstRow(periodOf(row))];
    }

    public Column columnOf(int unknown) {
        return setting.system().columns().get(columnOfUnknown[unknown]);
    }

    /** The unknowns as the frame has them, with NaN for one without a value. */
    public double[] read(Frame frame) {
        double[] point = new double[size()];
        for (int stage = 0; stage < range.size(); stage++) {
            for (int row = starts[stage]; row < starts[stage + 1]; row++) {
                point[row] = frame.get(range.first() + stage, columnOfUnknown[row]);
            }
        }
        return point;
    }

    void write(double[] point, Frame frame) {
        for (int period = range.first(); period <= range.last(); period++) {
            int[] ofColumn = positions[period - range.first()];
            for (int column = 0; column < ofColumn.length; column++) {
                if (ofColumn[column] != ABSENT) {
                    frame.set(period, column, point[firstRow(period) + ofColumn[column]]);
                }
            }
        }
    }

    /** Overwrites the residuals of one period. */
    void residuals(Frame frame, int period, double[] residuals) {
        slopes.evaluate(frame, period, memory, false);
        int row = firstRow(period);
        for (int equation : equations(period)) {
            residuals[row++] = slopes.residual(memory, equation);
        }
    }

    /** Overwrites the entries of one period's rows. */
    public void jacobian(Frame frame, int period, double[] entries) {
        slopes.evaluate(frame, period, memory, true);
        int stage = period - range.first();
        for (int entry = entryStarts[stage]; entry < entryStarts[stage + 1]; entry++) {
            entries[placeOfEntry[entry]] = slopes.mendedValue(memory, derivativeOfEntry[entry], frame, period);
        }
    }

    private void number(int stage) {
        Regime regime = setting.regime(range.first() + stage);
        if (stage > 0 && regime == setting.regime(range.first() + stage - 1)) {
            equations[stage] = equations[stage - 1];
            positions[stage] = positions[stage - 1];
        } else {
            equations[stage] = regime.equations(setting.system().size());
            positions[stage] = new int[setting.system().columns().width()];
            Arrays.fill(positions[stage], ABSENT);
            for (int row = 0; row < equations[stage].length; row++) {
                int column = regime.unknownOf(equations[stage][row]);
                if (positions[stage][column] != ABSENT) {
                    throw sharedInstrument(range.first() + stage, column, equations[stage][row]);
                }
                positions[stage][column] = row;
            }
        }
        starts[stage + 1] = starts[stage] + equations[stage].length;
    }

    private RunFailure sharedInstrument(int period, int column, int equation) {
        EquationSystem system = setting.system();
        return new PeriodView(system, setting.frame(), period)
                .failure(
                        system.columns().get(column) + " is the instrument of two targets",
                        system.equation(equation).element());
    }
}
