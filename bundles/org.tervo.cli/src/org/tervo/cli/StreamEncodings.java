package org.tervo.cli;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Properties;

/**
 * A console gets text in its own encoding, and a file or a pipe gets UTF-8.
 *
 * @param system Java's system properties
 * @param console whether standard input and output are both known to be a console
 */
record StreamEncodings(Properties system, boolean console) {
    /** JSON is for another program unless a console is certain, whatever the properties say. */
    Charset ofOutput(boolean json) {
        return json && !console ? StandardCharsets.UTF_8 : of("stdout.encoding");
    }

    Charset ofErrors() {
        return of("stderr.encoding");
    }

    private Charset of(String property) {
        // Java 17 and 18 set this for a console alone.
        String name = system.getProperty("sun." + property);
        if (name == null) {
            // Later ones always set this: without a console, to the encoding of the locale.
            name = system.getProperty(property, "UTF-8");
            if (!console && name.equals(system.getProperty("native.encoding"))) {
                return StandardCharsets.UTF_8;
            }
        }
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            // Such as cp65001, which is Windows's name for UTF-8.
            return StandardCharsets.UTF_8;
        }
    }
}
