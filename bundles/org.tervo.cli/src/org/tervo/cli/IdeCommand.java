package org.tervo.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine;

/** {@code tervo ide}. The launcher opens the workbench itself, so this is reached only where there is none. */
@CommandLine.Command(name = "ide", description = "Opens the workbench.")
final class IdeCommand implements Callable<Integer> {
    private final Terminal terminal;

    @CommandLine.Parameters(paramLabel = "PATH", arity = "0..1", description = "A model file or a folder to open.")
    private String path = "";

    IdeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        terminal.complain("this installation is the command line alone. To open "
                + (path.isEmpty() ? "the workbench" : path)
                + ", use the tervo-ide product.");
        return ExitCode.BAD_INPUT;
    }
}
