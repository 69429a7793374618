package org.tervo.ui.views;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.tervo.language.edit.Gesture;
import org.tervo.language.edit.RunEdits;
import org.tervo.model.core.Run;
import org.tervo.solver.Solver;
import org.tervo.solver.option.CommonOptions;
import org.tervo.solver.option.OptionSpec;
import org.tervo.ui.session.ModelSession;
import org.tervo.ui.widgets.Controls;
import org.tervo.workspace.Services;

/** A field for each option that a run's solvers declare. A change is written into the run's text. */
final class OptionForm {
    private final ModelSession session;
    private final Form form;
    private final Map<OptionSpec<?>, Combo> fields = new LinkedHashMap<>();
    private final Map<OptionSpec<?>, String> known = new HashMap<>();
    private String runName = "";

    OptionForm(Composite parent, ModelSession session) {
        this.session = session;
        form = new Form(parent, 2);
        Controls.filling(form.control());
    }

    void show(Optional<Run> run) {
        List<OptionSpec<?>> specs = run.map(OptionForm::optionsOf).orElse(List.of());
        boolean otherRun = !run.map(Run::getName).orElse("").equals(runName);
        runName = run.map(Run::getName).orElse("");
        if (!specs.equals(List.copyOf(fields.keySet()))) {
            fields.clear();
            known.clear();
            form.clear();
            specs.forEach(this::addField);
            form.reflow();
        }
        fields.forEach((spec, field) -> {
            String written = RunEdits.option(run.orElseThrow(), spec.id());
            String shown = written.isEmpty() ? spec.fallbackText() : written;
            if (otherRun || field.getText().equals(known.getOrDefault(spec, ""))) {
                List<String> proposals = session.sound()
                        .map(checked -> spec.type().proposals(checked.model()))
                        .orElse(List.of());
                if (!proposals.equals(List.of(field.getItems()))) {
                    field.setItems(proposals.toArray(String[]::new));
                }
                known.put(spec, shown);
                if (!field.getText().equals(shown)) {
                    field.setText(shown);
                }
            }
        });
    }

    private static List<OptionSpec<?>> optionsOf(Run run) {
        Map<String, OptionSpec<?>> byId = new LinkedHashMap<>();
        Services.installation().solvers().stream()
                .map(Solver::description)
                .filter(solver -> solver.task().equals(run.getTask()))
                .flatMap(solver -> solver.options().stream())
                .forEach(spec -> byId.putIfAbsent(spec.id(), spec));
        return CommonOptions.after(List.copyOf(byId.values()));
    }

    private void addField(OptionSpec<?> spec) {
        String tip = spec.help() + "\nIt must be " + spec.type().description() + ".";
        Controls.label(form.body(), spec.id()).setToolTipText(tip);
        Combo field = Controls.wide(new Combo(form.body(), SWT.DROP_DOWN));
        field.setToolTipText(tip);
        field.setData(spec.id());
        fields.put(spec, field);
        IntStream.of(SWT.Selection, SWT.DefaultSelection, SWT.FocusOut)
                .forEach(type -> field.addListener(type, event -> commit(spec, field)));
        // Scrolling the form must not change a value under the pointer.
        field.addListener(SWT.MouseWheel, event -> event.doit = false);
    }

    /** Unlike a gesture in the diagram, this may leave an error for a moment: a sweep takes two options. */
    private void commit(OptionSpec<?> spec, Combo field) {
        String value = field.getText().strip();
        if (fields.get(spec) == field && !field.getText().equals(known.get(spec))) {
            String before = known.put(spec, field.getText());
            Gesture gesture = RunEdits.setOption(runName, spec.id(), value.equals(spec.fallbackText()) ? "" : value);
            session.edit(
                    spec == CommonOptions.SWEEP || spec == CommonOptions.VALUES ? gesture.unfinished() : gesture,
                    () -> {},
                    refusal -> {
                        if (!field.isDisposed()) {
                            known.put(spec, String.valueOf(before));
                        }
                        session.refuse(refusal);
                    });
        }
    }
}
