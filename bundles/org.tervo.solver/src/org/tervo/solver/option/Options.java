package org.tervo.solver.option;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.Spelling;
import org.tervo.language.Places;
import org.tervo.language.print.ExpressionPrinter;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Option;
import org.tervo.model.core.Run;
import org.tervo.translate.Constants;

/** The options written in a run, read by their declarations. */
public final class Options {
    private final Run run;
    private final Constants constants;
    private final List<Option> inherited;

    public Options(Run run, Constants constants) {
        this(run, constants, List.of());
    }

    private Options(Run run, Constants constants, List<Option> inherited) {
        this.inherited = inherited;
        this.run = run;
        this.constants = constants;
    }

    /** Some options of another run count as written here, unless they are. */
    public Options inheriting(Run other, List<OptionSpec<?>> specs) {
        return new Options(
                run,
                constants,
                other.getOptions().stream()
                        .filter(option ->
                                specs.stream().anyMatch(spec -> spec.id().equals(option.getName())))
                        .toList());
    }

    /** The value written, else the default, which the option must have. */
    public <T> T get(OptionSpec<T> spec) {
        return find(spec).orElseThrow(() -> new IllegalStateException("Option " + spec.id() + " has no default"));
    }

    /**
     * The value written, else the default if there is one.
     *
     * @throws InputException if what is written does not fit
     */
    public <T> Optional<T> find(OptionSpec<T> spec) {
        Optional<Option> written = written(spec);
        if (written.isEmpty()) {
            @Nullable T fallback = spec.fallback();
            return fallback == null ? Optional.empty() : Optional.of(fallback);
        }
        Expression value = written.get().getValue();
        Optional<T> read = spec.type().read(value, constants);
        if (read.isEmpty()) {
            String text = ExpressionPrinter.print(value);
            throw new InputException(Spelling.unknown(
                    Places.of(value),
                    spec.id() + " must be " + spec.type().description() + ", but is '" + text + "'.",
                    text,
                    spec.type().proposals(constants.model())));
        }
        return read;
    }

    public Optional<Option> written(OptionSpec<?> spec) {
        return Stream.concat(run.getOptions().stream(), inherited.stream())
                .filter(option -> option.getName().equals(spec.id()))
                .findFirst();
    }

    /** Where to point for a fault of the option: at it, or at the run if it is not written. */
    public Place place(OptionSpec<?> spec) {
        return written(spec).map(Places::of).orElseGet(() -> Places.ofName(run));
    }

    /** Reports each option that is unknown, repeated or of the wrong type. */
    public void check(List<OptionSpec<?>> specs, Diagnostics diagnostics) {
        List<String> known = specs.stream().map(OptionSpec::id).toList();
        Set<String> seen = new HashSet<>();
        for (Option option : run.getOptions()) {
            String name = option.getName();
            Place place = Places.word(option, option.getOffset(), name);
            if (!known.contains(name)) {
                String list =
                        Spelling.nearest(name, known).isPresent() ? "" : " It has " + String.join(", ", known) + ".";
                diagnostics.unknown(place, run.getTask() + " has no option '" + name + "'." + list, name, known);
            } else if (!seen.add(name)) {
                diagnostics.error(place, "The option " + name + " is given twice.");
            } else {
                diagnostics.attempt(() -> find(specs.get(known.indexOf(name))));
            }
        }
    }
}
