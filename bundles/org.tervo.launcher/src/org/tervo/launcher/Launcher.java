package org.tervo.launcher;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Optional;

/** Starts the installation in whose folder {@code plugins} this jar lies, in the same process. */
public final class Launcher {
    private static final int BAD_INPUT = 2;

    private Launcher() {}

    public static void main(String[] arguments) throws ReflectiveOperationException, URISyntaxException {
        URL jar = Launcher.class.getProtectionDomain().getCodeSource().getLocation();
        File home = Paths.get(jar.toURI()).getParent().getParent().toFile();
        Launch launch = new Launch(home, Arrays.asList(arguments), System.getenv(), System.getProperties());
        Optional<String> refusal = launch.refusal();
        if (refusal.isPresent()) {
            refuse(refusal.get());
        }
        try {
            Optional<File> cache = launch.configure();
            if (cache.isPresent()) {
                Runtime.getRuntime().addShutdownHook(new Removal(cache.get()));
            }
            startEquinox(launch);
        } catch (IOException fault) {
            refuse("there is no folder for a cache. Set HOME to one that can be written: " + fault);
        }
    }

    /** Equinox ends the process when the application has finished. */
    private static void startEquinox(Launch launch) throws IOException, ReflectiveOperationException {
        URL[] path = {launch.equinox().get().toURI().toURL()};
        try (URLClassLoader loader = new URLClassLoader(path)) {
            loader.loadClass("org.eclipse.equinox.launcher.Main")
                    .getMethod("main", String[].class)
                    .invoke(null, (Object) launch.equinoxArguments().toArray(new String[0]));
        }
    }

    private static void refuse(String reason) {
        System.err.println("tervo: " + reason);
        System.exit(BAD_INPUT);
    }

    private static final class Removal extends Thread {
        private final File folder;

        Removal(File folder) {
            this.folder = folder;
        }

        @Override
        public void run() {
            remove(folder);
        }

        private static void remove(File file) {
            String[] names = file.list();
            for (String name : names == null ? new String[0] : names) {
                remove(new File(file, name));
            }
            file.delete();
        }
    }
}
