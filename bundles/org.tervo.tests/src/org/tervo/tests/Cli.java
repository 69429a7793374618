package org.tervo.tests;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.tervo.cli.Terminal;
import org.tervo.cli.Tervo;
import org.tervo.diagram.Presentations;
import org.tervo.solver.run.Installation;

/** The outcome of one command, run on the services of this OSGi framework. */
record Cli(int exitCode, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("tervo.root"));

    static BundleContext context() {
        return FrameworkUtil.getBundle(Tervo.class).getBundleContext();
    }

    static Installation installation() {
        return context().getService(context().getServiceReference(Installation.class));
    }

    static Cli run(Object... arguments) {
        return runUntil(() -> false, arguments);
    }

    /** Takes what stands for Ctrl+C. */
    static Cli runUntil(BooleanSupplier interrupted, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Tervo.execute(
                installation(),
                context().getService(context().getServiceReference(Presentations.class)),
                new Terminal(new PrintWriter(out), new PrintWriter(err), false, interrupted),
                Stream.of(arguments).map(Object::toString).toList());
        return new Cli(exitCode, out.toString(), err.toString());
    }

    List<JsonObject> lines() {
        return out.lines()
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .toList();
    }

    /** A run of the first file. */
    JsonObject result(String run) {
        return lines().get(0).getAsJsonObject("runs").getAsJsonObject(run);
    }
}
