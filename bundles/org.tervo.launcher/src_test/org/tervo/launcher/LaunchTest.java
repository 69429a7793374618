package org.tervo.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's decisions, for each operating system. */
class LaunchTest {
    private final Map<String, String> environment = new HashMap<>();
    private final Properties system = new Properties();

    @TempDir
    private Path home;

    @BeforeEach
    void install() throws IOException {
        Path plugins = Files.createDirectory(home.resolve("plugins"));
        Files.createFile(plugins.resolve("org.eclipse.equinox.launcher_1.jar"));
        Files.createFile(plugins.resolve("org.tervo.ui_1.jar"));
        system.setProperty("java.specification.version", "17");
        system.setProperty("os.name", "Windows 11");
        system.setProperty("user.home", home.toString());
    }

    private Launch launch(String... arguments) {
        return new Launch(home.toFile(), Arrays.asList(arguments), environment, system);
    }

    private String started(String... arguments) {
        List<String> all = launch(arguments).equinoxArguments();
        return String.join("|", all.subList(all.indexOf("-application") + 1, all.size()));
    }

    @Test
    void equinoxSeesNoneOfTheUsersWords() {
        assertEquals("org.tervo.cli.application|+run|+-name|+x y|+", started("run", "-name", "x y", ""));
        assertEquals("org.tervo.ui.application|+ide", started("ide", "ide"));
    }

    @Test
    void theCommandLineAnswersWhereNoWorkbenchIsToOpen() throws IOException {
        assertEquals("org.tervo.cli.application|+ide|+--help", started("ide", "--help"));
        assertEquals("org.tervo.cli.application|+ide|+m|+-h", started("ide", "m", "-h"));
        assertEquals("org.tervo.cli.application", started());
        Files.delete(home.resolve("plugins/org.tervo.ui_1.jar"));
        assertEquals("org.tervo.cli.application|+ide", started("ide"));
    }

    @Test
    void anOldJavaIsRefused() {
        for (String version : Arrays.asList("1.8", "9", "11", "16")) {
            system.setProperty("java.specification.version", version);
            assertTrue(launch().refusal().get().startsWith("Java 17 or later"), version);
        }
        for (String version : Arrays.asList("17", "21", "25")) {
            system.setProperty("java.specification.version", version);
            assertFalse(launch().refusal().isPresent(), version);
        }
    }

    @Test
    void onlyTheWorkbenchOnLinuxAsksForADisplay() {
        assertFalse(launch("ide").refusal().isPresent());
        system.setProperty("os.name", "Mac OS X");
        assertFalse(launch("ide").refusal().isPresent());
        system.setProperty("os.name", "Linux");
        assertTrue(launch("ide").refusal().get().contains("needs a display"));
        assertFalse(launch("ide", "--help").refusal().isPresent());
        environment.put("WAYLAND_DISPLAY", "wayland-0");
        assertFalse(launch("ide").refusal().isPresent());
    }

    @Test
    void theUsersOwnPropertiesStay() throws IOException {
        system.setProperty("os.name", "Linux");
        system.setProperty("osgi.instance.area", "mine");
        environment.put("HOME", home.resolve("plugins").toString());
        environment.put("JAVA_OPTS", "-Duser.home=" + home);
        assertFalse(launch("ide").configure().isPresent());
        assertEquals("mine", system.getProperty("osgi.instance.area"));
        assertEquals(home.toString(), system.getProperty("user.home"));
        environment.remove("JAVA_OPTS");
        launch().configure();
        assertEquals(environment.get("HOME"), system.getProperty("user.home"));
    }

    @Test
    void withNowhereToCacheARunGetsAFolder() throws IOException {
        system.setProperty("user.home", home.resolve("missing").toString());
        File cache = launch().configure().get();
        assertEquals(cache.getPath(), system.getProperty("osgi.configuration.area"));
        assertTrue(cache.delete());
    }
}
