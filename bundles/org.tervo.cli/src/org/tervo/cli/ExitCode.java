package org.tervo.cli;

/** What the process returns. The highest wins. */
final class ExitCode {
    static final int SUCCESS = 0;
    static final int GOAL_MISSED = 1;
    static final int BAD_INPUT = 2;
    static final int INTERRUPTED = 130;

    private ExitCode() {}
}
