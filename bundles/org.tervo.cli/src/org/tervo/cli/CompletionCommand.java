package org.tervo.cli;

import java.util.Objects;
import org.eclipse.jdt.annotation.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;

/** {@code tervo completion}. */
@CommandLine.Command(
        name = "completion",
        description = "Prints a script that lets Bash or Zsh complete commands and options.")
final class CompletionCommand implements Runnable {
    private final Terminal terminal;

    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    CompletionCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        terminal.out()
                .print(AutoComplete.bash(
                                "tervo", Objects.requireNonNull(spec).root().commandLine())
                        + "\n");
    }
}
