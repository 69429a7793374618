package org.tervo.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/** One start of an installation: which application runs, and what Equinox is told. */
final class Launch {
    private static final int LEAST_JAVA = 17;

    private final File home;
    private final List<String> arguments;
    private final Map<String, String> environment;
    private final Properties system;
    private final boolean workbench;

    Launch(File home, List<String> arguments, Map<String, String> environment, Properties system) {
        this.home = home;
        this.arguments = arguments;
        this.environment = environment;
        this.system = system;
        // The command line answers `ide --help`, and `ide` where there is no workbench.
        workbench = arguments.indexOf("ide") == 0
                && !arguments.contains("--help")
                && !arguments.contains("-h")
                && plugin("org.tervo.ui").isPresent();
    }

    /** Why Tervo cannot start here, if it cannot. */
    Optional<String> refusal() {
        String java = system.getProperty("java.specification.version");
        if (java.startsWith("1.") || Integer.parseInt(java) < LEAST_JAVA) {
            return Optional.of(String.format(
                    "Java %s or later is needed, and %s is older. JAVA_HOME picks another.",
                    LEAST_JAVA, system.getProperty("java.home")));
        }
        if (!equinox().isPresent()) {
            return Optional.of("the installation in " + home + " is not whole. Unpack it again.");
        }
        if (workbench
                && !isOn("Windows")
                && !isOn("Mac")
                && variable("DISPLAY").isEmpty()
                && variable("WAYLAND_DISPLAY").isEmpty()) {
            return Optional.of("the workbench needs a display, and neither DISPLAY nor WAYLAND_DISPLAY is set.");
        }
        return Optional.empty();
    }

    Optional<File> equinox() {
        return plugin("org.eclipse.equinox.launcher");
    }

    /** Equinox would take words such as -data for its own, so each travels behind a plus sign. */
    List<String> equinoxArguments() {
        List<String> all = new ArrayList<>(Arrays.asList("-nosplash", "--launcher.suppressErrors", "-application"));
        all.add(workbench ? "org.tervo.ui.application" : "org.tervo.cli.application");
        for (String argument : arguments.subList(workbench ? 1 : 0, arguments.size())) {
            all.add("+" + argument);
        }
        return all;
    }

    /**
     * Sets the system properties, apart from those that the user has set.
     *
     * @return a folder that was made for this run, to be removed after it
     */
    Optional<File> configure() throws IOException {
        system.setProperty("tervo.arguments.marked", "true");
        system.putIfAbsent("java.awt.headless", "true");
        system.putIfAbsent("osgi.instance.area", workbench ? "@noDefault" : "@none");

        // Java takes the home folder from the account, which in a container may have none.
        if (!isOn("Windows")
                && new File(variable("HOME")).canWrite()
                && !variable("JAVA_OPTS").contains("-Duser.home=")) {
            system.setProperty("user.home", variable("HOME"));
        }

        // Equinox caches in the installation, else in the home folder.
        File configuration = new File(home, "configuration");
        if (configuration.canWrite()
                || new File(system.getProperty("user.home")).canWrite()
                || system.containsKey("osgi.configuration.area")) {
            return Optional.empty();
        }
        File cache = Files.createTempDirectory("tervo").toFile();
        system.setProperty("osgi.configuration.area", cache.getPath());
        system.setProperty("osgi.configuration.cascaded", "true");
        system.setProperty("osgi.sharedConfiguration.area", configuration.getPath());
        return Optional.of(cache);
    }

    private Optional<File> plugin(String name) {
        File folder = new File(home, "plugins");
        String[] files = folder.list();
        for (String file : files == null ? new String[0] : files) {
            if (file.startsWith(name + "_")) {
                return Optional.of(new File(folder, file));
            }
        }
        return Optional.empty();
    }

    private boolean isOn(String operatingSystem) {
        return system.getProperty("os.name").startsWith(operatingSystem);
    }

    private String variable(String name) {
        return environment.getOrDefault(name, "");
    }
}
