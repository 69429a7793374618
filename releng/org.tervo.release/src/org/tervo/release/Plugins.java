package org.tervo.release;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.eclipse.osgi.util.ManifestElement;
import org.osgi.framework.BundleException;

/** The jars in a product's folder {@code plugins}. */
final class Plugins {
    /** One of Tervo's own bundles, with the names of its classes. */
    record Bundle(Attributes headers, List<String> classes) {
        String name() {
            return clauses("Bundle-SymbolicName").get(0).getValue();
        }

        List<ManifestElement> clauses(String header) {
            try {
                ManifestElement[] found = ManifestElement.parseHeader(header, headers.getValue(header));
                return found == null ? List.of() : List.of(found);
            } catch (BundleException malformed) {
                throw new IllegalArgumentException(malformed);
            }
        }
    }

    private static final String ENDING = ".class";

    private final List<Bundle> own = new ArrayList<>();
    private final Map<String, Path> jarOfClass = new HashMap<>();
    private final Map<String, ClassFile> classes = new HashMap<>();

    Plugins(Path folder) throws IOException {
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder, "*.jar")) {
            for (Path jar : jars) {
                index(jar);
            }
        }
    }

    List<Bundle> own() {
        return own;
    }

    /** A class of any of the jars, or of Java itself. */
    ClassFile classFile(String name) {
        return classes.computeIfAbsent(name, this::read);
    }

    private void index(Path path) throws IOException {
        try (JarFile jar = new JarFile(path.toFile(), false)) {
            List<String> names = new ArrayList<>();
            for (JarEntry entry : Collections.list(jar.entries())) {
                String file = entry.getName();
                if (file.endsWith(ENDING)) {
                    names.add(file.substring(0, file.length() - ENDING.length()));
                }
            }
            names.forEach(name -> jarOfClass.put(name, path));
            if (path.getFileName().toString().startsWith("org.tervo.")) {
                own.add(new Bundle(jar.getManifest().getMainAttributes(), names));
            }
        }
    }

    private ClassFile read(String name) {
        try {
            if (!jarOfClass.containsKey(name)) {
                try (InputStream in = ClassLoader.getSystemResourceAsStream(name + ENDING)) {
                    if (in == null) {
                        throw new IOException("No jar holds " + name);
                    }
                    return ClassFile.of(in.readAllBytes());
                }
            }
            try (JarFile jar = new JarFile(jarOfClass.get(name).toFile(), false)) {
                return ClassFile.of(
                        jar.getInputStream(jar.getEntry(name + ENDING)).readAllBytes());
            }
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
