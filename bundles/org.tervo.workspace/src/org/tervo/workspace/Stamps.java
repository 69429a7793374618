package org.tervo.workspace;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;

/** The sizes and times of some files, to tell whether any has changed. It also sees files outside the workspace. */
public record Stamps(Map<Path, String> byFile) {
    public static Stamps of(Collection<Path> files) {
        return new Stamps(files.stream().distinct().collect(Collectors.toMap(file -> file, Stamps::stampOf)));
    }

    public boolean isCurrent() {
        return equals(of(byFile.keySet()));
    }

    private static String stampOf(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.size() + " " + attributes.lastModifiedTime();
        } catch (IOException missing) {
            return "";
        }
    }
}
