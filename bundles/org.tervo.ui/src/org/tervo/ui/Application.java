package org.tervo.ui;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.osgi.service.datalocation.Location;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.tervo.base.LaunchArguments;
import org.tervo.base.TextFiles;

/** Opens the workbench, or hands the path to one that is already open. */
public final class Application implements IApplication {
    private static final int BAD_INPUT = 2;

    @Override
    public Object start(@Nullable IApplicationContext context) {
        System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
        String[] passed =
                (String[]) Objects.requireNonNull(context).getArguments().get(IApplicationContext.APPLICATION_ARGS);
        List<Path> paths;
        try {
            paths = LaunchArguments.of(Objects.requireNonNull(passed)).stream()
                    .map(Path::of)
                    .toList();
        } catch (InvalidPathException fault) {
            return refuse("'" + fault.getInput() + "' is not a path that can be used here.");
        }
        for (Path path : paths) {
            if (!Files.exists(path)) {
                return refuse("there is no file or folder " + path + ".");
            }
        }
        Location workspace = Platform.getInstanceLocation();
        String usual = Path.of(System.getProperty("user.home"), "Tervo").toString();
        Path folder =
                Path.of(System.getenv().getOrDefault("TERVO_WORKSPACE", usual)).toAbsolutePath();
        OpenRequests requests = new OpenRequests(folder);
        try {
            if (!workspace.isSet() && !workspace.set(created(folder), true)) {
                requests.send(paths);
                System.err.println(
                        "tervo: the workbench is already open" + (paths.isEmpty() ? "." : ", and shows this now."));
                return EXIT_OK;
            }
        } catch (IOException fault) {
            return refuse("cannot use "
                    + folder
                    + " as the workspace: "
                    + TextFiles.reason(fault)
                    + ". Set TERVO_WORKSPACE to another folder.");
        }
        return runWorkbench(paths, requests);
    }

    /** Creates the folder if need be, and returns it as the platform wants it: a URL without escapes. */
    private static URL created(Path folder) throws IOException {
        return new URL("file", null, Files.createDirectories(folder).toString().replace(File.separatorChar, '/') + "/");
    }

    @Override
    public void stop() {
        if (PlatformUI.isWorkbenchRunning()) {
            PlatformUI.getWorkbench().getDisplay().syncExec(PlatformUI.getWorkbench()::close);
        }
    }

    private static Object runWorkbench(List<Path> paths, OpenRequests requests) {
        Display display;
        try {
            display = PlatformUI.createDisplay();
        } catch (SWTError | LinkageError fault) {
            return refuse("the workbench needs a display and, on Linux, GTK 3 (Debian: apt-get install libgtk-3-0).");
        }
        try {
            PlatformUI.createAndRunWorkbench(display, new TervoWorkbench(paths, requests));
            return EXIT_OK;
        } finally {
            display.dispose();
        }
    }

    private static Object refuse(String message) {
        System.err.println("tervo: " + message);
        return BAD_INPUT;
    }
}
