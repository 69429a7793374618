package org.tervo.formats.nl;

import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.SourceText;
import org.tervo.formats.program.Fields;

/** A cursor over the lines that hold anything. */
final class NlLines {
    private final SourceText source;
    private int line = 1;

    NlLines(SourceText source) {
        this.source = source;
    }

    SourceText source() {
        return source;
    }

    boolean hasNext() {
        while (line <= source.lineCount()
                && (source.line(line).isBlank()
                        || source.line(line).stripLeading().startsWith("#"))) {
            line++;
        }
        return line <= source.lineCount();
    }

    Fields next() {
        if (!hasNext()) {
            throw new InputException(end(), "The file ends here, so it is cut short.");
        }
        Fields fields = Fields.of(source, line++, "#");
        Place last = fields.words().get(fields.size() - 1);
        if (last.text().contains("#")) {
            fields.words()
                    .set(
                            fields.size() - 1,
                            source.place(last.offset(), last.text().indexOf('#')));
        }
        Place first = fields.words().get(0);
        if (first.text().contains("#")) {
            fields.words().set(0, source.place(first.offset(), first.text().indexOf('#')));
        }
        return fields;
    }

    Place end() {
        return source.place(source.text().stripTrailing().length(), 0);
    }

    /** A line's first word without its letter. */
    static Place afterLetter(Fields fields) {
        Place word = fields.word(0, "");
        return word.source().place(word.offset() + 1, word.length() - 1);
    }

    /** A whole number from 0 to below a limit. */
    static int index(Place word, int limit) {
        String text = word.text();
        boolean digits =
                !text.isEmpty() && text.length() < 10 && text.chars().allMatch(digit -> digit >= '0' && digit <= '9');
        if (!digits || Integer.parseInt(text) >= limit) {
            throw new InputException(
                    word,
                    limit == 0
                            ? "The header announces nothing of this kind."
                            : "Expected a whole number from 0 to " + (limit - 1) + ", but found '" + text + "'.");
        }
        return Integer.parseInt(text);
    }

    /** Each thing counted takes a line, so the file's size bounds every count. */
    int count(Place word) {
        int count = index(word, 1_000_000_000);
        if (count > source.lineCount()) {
            throw new InputException(
                    word, "The file is too short to hold " + count + " of anything, so it is cut short or damaged.");
        }
        return count;
    }
}
