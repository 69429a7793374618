package org.tervo.formats.dynare.macro;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.SourceText;

/** The comment {@code // --+ options: ... +--}, which Dynare reads as part of its command line. */
final class FirstLine {
    private static final Pattern COMMENT = Pattern.compile("\\s*//\\s*--\\+\\s*options:([^+]*)\\+--");
    private static final Pattern OPTION = Pattern.compile("[^,\\s]+");

    /** They choose what Dynare prints, saves and compiles, and how strict it is. */
    private static final Pattern HARMLESS =
            Pattern.compile("(compute_xrefs|conffile|console|debug|fast|json|jsonderivsimple|jsonstdout|linemacro"
                    + "|matlabroot|mexext|minimal_workspace|noclearall|nocommutativity|noemptylinemacro|nograph"
                    + "|nointeractive|nolinemacro|nolog|nopathchange|nopreprocessoroutput|nostrict|notime"
                    + "|notmpterms|nowarn|onlyclearglobals|output|parallel\\w*|params_derivs_order"
                    + "|savemacro|use_dll|warn_uninit)(=.*)?");

    private FirstLine() {}

    /** The options -D and -I. Throws an {@link InputException} at any other that is not harmless. */
    static List<Place> macroOptions(SourceText source) {
        List<Place> options = new ArrayList<>();
        Matcher comment = COMMENT.matcher(source.text());
        if (comment.lookingAt()) {
            Matcher word = OPTION.matcher(source.text()).region(comment.start(1), comment.end(1));
            while (word.find()) {
                Place option = source.place(word.start(), word.end() - word.start());
                if (option.text().matches("-[DI].+")) {
                    options.add(option);
                } else if (!HARMLESS.matcher(option.text()).matches()) {
                    throw new InputException(
                            option, "The option " + option.text() + " of the dynare command is not supported.");
                }
            }
        }
        return options;
    }
}
