package org.tervo.math.program;

import java.util.ArrayList;
import java.util.List;

/** Nodes of a graph laid out for repeated evaluation, in stages. It no longer needs the graph. */
public final class Program {
    private final Tape tape;
    private final List<Stage> stages = new ArrayList<>();

    Program(Tape tape, int[] stageEnds) {
        this.tape = tape;
        for (int i = 0; i < stageEnds.length; i++) {
            stages.add(new Stage(tape, i == 0 ? 0 : stageEnds[i - 1], stageEnds[i]));
        }
    }

    public Stage stage(int index) {
        return stages.get(index);
    }

    /** The working memory for one thread. */
    public double[] newRegisters() {
        return tape.initial().clone();
    }

    Tape tape() {
        return tape;
    }
}
