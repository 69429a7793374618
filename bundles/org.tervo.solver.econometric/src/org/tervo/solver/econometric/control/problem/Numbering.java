package org.tervo.solver.econometric.control.problem;

import java.util.Arrays;
import java.util.BitSet;
import org.tervo.math.ints.IntList;
import org.tervo.solver.econometric.scenario.Setting;
import org.tervo.solver.econometric.system.Regime;

/**
 * The columns and rows of the whole problem. Stage by stage come the unknowns and their equations; after all of those,
 * the instruments and the constraints.
 */
public final class Numbering {
    public static final int ABSENT = -1;

    /** Where each stage's unknowns and equations begin, and where the last one's end. */
    public final int[] starts;

    /** The equations that hold in each stage. Stages of one regime share the array. */
    public final int[][] equations;

    /** By instrument and stage, its column. */
    public final int[][] ofInstruments;

    /** By constraint and stage, its row. */
    public final int[][] ofLimits;

    /** For each column, its place in the frame. */
    public final int[] cells;

    public final int rows;
    private final int[][] columnAt;

    /** Takes the equations to leave out, by stage. */
    Numbering(Horizon horizon, Setting setting, BitSet[] dormant) {
        int stages = horizon.stages();
        starts = new int[stages + 1];
        equations = new int[stages][];
        columnAt = new int[stages][horizon.system.columns().width()];
        IntList places = new IntList();
        for (int stage = 0; stage < stages; stage++) {
            Regime regime = setting.regime(horizon.period(stage));
            int[] held = regime.dropping(dormant[stage]).equations(horizon.system.size());
            boolean alike = stage > 0
                    && Arrays.equals(held, equations[stage - 1])
                    && regime.equals(setting.regime(horizon.period(stage - 1)));
            equations[stage] = alike ? equations[stage - 1] : held;
            Arrays.fill(columnAt[stage], ABSENT);
            for (int equation : equations[stage]) {
                columnAt[stage][regime.unknownOf(equation)] = places.size();
                places.add(setting.frame().base(horizon.period(stage)) + regime.unknownOf(equation));
            }
            starts[stage + 1] = places.size();
        }
        ofInstruments = new int[horizon.instruments.size()][stages];
        ofLimits = new int[horizon.limits.size()][stages];
        int row = places.size();
        for (int stage = 0; stage < stages; stage++) {
            for (int i = 0; i < ofInstruments.length; i++) {
                Bounded instrument = horizon.instruments.get(i);
                ofInstruments[i][stage] = instrument.holdsIn(stage) ? places.size() : ABSENT;
                if (instrument.holdsIn(stage)) {
                    columnAt[stage][instrument.series()] = places.size();
                    places.add(setting.frame().base(horizon.period(stage)) + instrument.series());
                }
            }
            for (int i = 0; i < ofLimits.length; i++) {
                ofLimits[i][stage] = horizon.limits.get(i).holdsIn(stage) ? row++ : ABSENT;
            }
        }
        cells = places.toArray();
        rows = row;
    }

    public int columns() {
        return cells.length;
    }

    /** The number of unknowns, which is that of the equations. */
    public int unknowns() {
        return starts[starts.length - 1];
    }

    /** The problem's column for a series in a stage, if it is unknown or an instrument there. */
    public int column(int stage, int series) {
        return stage < 0 || stage >= columnAt.length ? ABSENT : columnAt[stage][series];
    }
}
