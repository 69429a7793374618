package org.tervo.release;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a process wrote, read as UTF-8, and how it ended. */
record Outcome(int exitCode, String out, String err) {
    static final String MODEL = "program P\nvar pécs >= 1.25\nminimize 2*pécs\nrun r = solve\n";

    /** Runs in a folder that is also its home, with no display and no locale but those given. */
    static Outcome of(Path folder, Map<String, String> variables, List<String> command)
            throws IOException, InterruptedException {
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectError(err.toFile());
        Map<String, String> all = new HashMap<>();
        all.put("HOME", folder.toString());
        all.put("JAVA_HOME", System.getProperty("java.home"));
        all.putAll(variables);
        builder.environment().keySet().retainAll(Set.of("PATH", "Path", "SystemRoot", "TEMP"));
        builder.environment().putAll(all);
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Outcome(process.waitFor(), out, new String(Files.readAllBytes(err), StandardCharsets.UTF_8));
    }
}
