package org.tervo.formats.dynare.macro;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.SourceText;
import org.tervo.language.Inputs;

/** Carries out the directives of a file, line by line. */
public final class MacroExpander {
    private static final Pattern DIRECTIVE = Pattern.compile("\\s*@#\\s*(\\w*)(.*)", Pattern.DOTALL);
    private static final Pattern SUBSTITUTION = Pattern.compile("@\\{((?:\"[^\"]*+\"|[^}\"])*+)(})?");
    private static final int DEEPEST = 60;

    /**
     * A line, with those that continue it.
     *
     * @param word that of its directive, in lower case; empty for plain text
     */
    private record Line(Place place, String word, String rest) {}

    private final SourceText root;
    private final Inputs inputs;
    private final Diagnostics diagnostics;
    private final MacroScope scope = new MacroScope();
    private final Expansion out = new Expansion();
    private final List<Path> folders = new ArrayList<>();
    private int includedAt;
    private int depth;

    private MacroExpander(SourceText root, Inputs inputs, Diagnostics diagnostics) {
        this.root = root;
        this.inputs = inputs;
        this.diagnostics = diagnostics;
        folders.add(root.path().resolveSibling(""));
    }

    /** Throws an {@link InputException} at the first fault. */
    public static Expansion expand(SourceText source, Inputs inputs, Diagnostics diagnostics) {
        MacroExpander expander = new MacroExpander(source, inputs, diagnostics);
        expander.run(commandLine(source));
        expander.run(lines(source));
        return expander.out;
    }

    /** The options -D and -I of the file's first line, as the directives that do the same. */
    private static List<Line> commandLine(SourceText source) {
        List<Line> directives = new ArrayList<>();
        for (Place option : FirstLine.macroOptions(source)) {
            String rest = option.text().substring(2);
            directives.add(
                    option.text().startsWith("-D")
                            ? new Line(option, "@#define", rest)
                            : new Line(option, "@#includepath", '"' + rest.replace("\"", "") + '"'));
        }
        return directives;
    }

    private static List<Line> lines(SourceText source) {
        List<Line> lines = new ArrayList<>();
        int number = 1;
        while (number <= source.lineCount()) {
            Place place =
                    source.place(source.lineStart(number), source.line(number).length());
            String text = source.line(number++);
            while (text.stripLeading().startsWith("@#")
                    && text.stripTrailing().endsWith("\\\\")
                    && number <= source.lineCount()) {
                text = text.substring(0, text.lastIndexOf("\\\\")) + source.line(number++);
            }
            Matcher directive = DIRECTIVE.matcher(text.contains("@#") ? text.replaceAll("\\p{Zs}", " ") : text);
            lines.add(
                    directive.matches()
                            ? new Line(place, "@#" + directive.group(1).toLowerCase(Locale.ROOT), directive.group(2))
                            : new Line(place, "", text));
        }
        return lines;
    }

    private void run(List<Line> lines) {
        depth++;
        int at = 0;
        while (at < lines.size()) {
            Line line = lines.get(at);
            try {
                if (depth > DEEPEST) {
                    throw new MacroValue.Fault("The directives are nested too deeply, as when a file includes itself");
                }
                List<Integer> marks = opens(line) ? marks(lines, at) : List.of(at);
                carryOut(lines, marks);
                at = marks.get(marks.size() - 1) + 1;
            } catch (MacroValue.Fault fault) {
                throw new InputException(line.place(), fault.getMessage() + ".");
            }
        }
        depth--;
    }

    private static boolean opens(Line line) {
        return Set.of("@#for", "@#if", "@#ifdef", "@#ifndef").contains(line.word());
    }

    /** The lines of a construct's own directives, from the one that opens it to the one that closes it. */
    private static List<Integer> marks(List<Line> lines, int first) {
        String closer = lines.get(first).word().equals("@#for") ? "@#endfor" : "@#endif";
        List<Integer> marks = new ArrayList<>(List.of(first));
        int inner = 0;
        for (int at = first + 1; at < lines.size() && inner >= 0; at++) {
            String word = lines.get(at).word();
            if (inner == 0 && (word.equals(closer) || closer.equals("@#endif") && word.startsWith("@#else"))) {
                marks.add(at);
                if (word.equals(closer)) {
                    return marks;
                }
            } else {
                inner += opens(lines.get(at)) ? 1 : word.startsWith("@#end") ? -1 : 0;
            }
        }
        throw new MacroValue.Fault("This " + lines.get(first).word() + " has no " + closer);
    }

    private void carryOut(List<Line> lines, List<Integer> marks) {
        Line line = lines.get(marks.get(0));
        switch (line.word()) {
            case "" -> substitute(line);
            case "@#define" -> define(new MacroParser(line.rest()));
            case "@#for" -> {
                MacroParser parser = new MacroParser(line.rest());
                MacroParser.Loop loop = parser.loop();
                parser.expect("");
                loop.forEach(scope, value -> run(lines.subList(marks.get(0) + 1, marks.get(1))));
            }
            case "@#if", "@#ifdef", "@#ifndef" ->
                IntStream.range(0, marks.size() - 1)
                        .filter(i -> holds(lines.get(marks.get(i))))
                        .findFirst()
                        .ifPresent(i -> run(lines.subList(marks.get(i) + 1, marks.get(i + 1))));
            case "@#include" -> include(line);
            case "@#includepath" ->
                folders.add(resolve(folders.get(0), value(line).toString()));
            case "@#error" -> throw new MacroValue.Fault("The file stops itself: " + value(line));
            case "@#echo" -> diagnostics.warning(line.place(), "The file says: " + value(line));
            case "@#echomacrovars", "@#line" -> {}
            default ->
                throw new MacroValue.Fault(
                        line.word().matches("@#(end|else).*")
                                ? "This " + line.word() + " belongs to no open directive"
                                : "There is no directive " + line.word());
        }
    }

    private boolean holds(Line line) {
        return switch (line.word()) {
            case "@#else" -> {
                if (line.rest().strip().matches("\\w.*")) {
                    throw new InputException(line.place(), "@#else takes no condition; @#elseif does.");
                }
                yield true;
            }
            case "@#ifdef", "@#ifndef" ->
                scope.isDefined(new MacroParser(line.rest()).name())
                        == line.word().equals("@#ifdef");
            default -> value(line).isTrue();
        };
    }

    private MacroValue value(Line line) {
        return new MacroParser(line.rest()).rest().in(scope);
    }

    private void define(MacroParser parser) {
        String name = parser.name();
        if (parser.accept("(")) {
            List<String> parameters = parser.names();
            parser.expect("=");
            scope.define(name, parameters, parser.rest());
        } else {
            scope.bind(List.of(name), parser.accept("=") ? parser.rest().in(scope) : new MacroValue.Real(1));
            parser.accept("");
        }
    }

    private void include(Line line) {
        String name = value(line).toString();
        Path file = folders.stream()
                .map(folder -> resolve(folder, name))
                .filter(Files::exists)
                .findFirst()
                .orElseGet(() -> resolve(folders.get(0), name));
        includedAt = line.place().source() == root ? line.place().offset() : includedAt;
        run(lines(inputs.text(file, line.place())));
    }

    private static Path resolve(Path folder, String name) {
        try {
            return folder.resolve(name.replace('\\', '/'));
        } catch (InvalidPathException fault) {
            throw new MacroValue.Fault("\"" + name + "\" is not a path that can be used here");
        }
    }

    private void substitute(Line line) {
        int stride = line.place().source() == root ? 1 : 0;
        int origin = stride == 1 ? line.place().offset() : includedAt;
        Matcher macro = SUBSTITUTION.matcher(line.rest());
        int copied = 0;
        while (macro.find()) {
            if (macro.group(2) == null) {
                throw new MacroValue.Fault("This @{ is never closed");
            }
            out.append(line.rest().substring(copied, macro.start()), origin + stride * copied, stride);
            out.append(new MacroParser(macro.group(1)).rest().in(scope).toString(), origin + stride * macro.start(), 0);
            copied = macro.end();
        }
        out.append(line.rest().substring(copied) + "\n", origin + stride * copied, stride);
    }
}
