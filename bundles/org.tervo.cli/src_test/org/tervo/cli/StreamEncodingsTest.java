package org.tervo.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Properties;
import org.junit.jupiter.api.Test;

/** The properties are those that Java sets on a western European Windows. */
class StreamEncodingsTest {
    /** The encodings of text, of JSON and of errors. */
    private static String chosen(boolean console, String... settings) {
        Properties system = new Properties();
        system.setProperty("native.encoding", "Cp1252");
        for (String setting : settings) {
            system.setProperty(setting.split("=")[0], setting.split("=")[1]);
        }
        StreamEncodings encodings = new StreamEncodings(system, console);
        return encodings.ofOutput(false) + " " + encodings.ofOutput(true) + " " + encodings.ofErrors();
    }

    @Test
    void aConsoleGetsItsCodePage() {
        assertEquals("IBM850 IBM850 IBM850", chosen(true, "sun.stdout.encoding=cp850", "sun.stderr.encoding=cp850"));
        assertEquals("IBM850 IBM850 IBM850", chosen(true, "stdout.encoding=cp850", "stderr.encoding=cp850"));
        assertEquals("UTF-8 UTF-8 UTF-8", chosen(true, "sun.stdout.encoding=cp65001"));
    }

    @Test
    void aPipeGetsUtf8WhileErrorsReachTheConsole() {
        assertEquals("UTF-8 UTF-8 IBM850", chosen(false, "sun.stderr.encoding=cp850"));
        assertEquals("UTF-8 UTF-8 IBM850", chosen(false, "stdout.encoding=Cp1252", "stderr.encoding=cp850"));
    }

    @Test
    void aChosenEncodingLeavesJsonAlone() {
        assertEquals("IBM852 UTF-8 UTF-8", chosen(false, "stdout.encoding=cp852"));
    }
}
