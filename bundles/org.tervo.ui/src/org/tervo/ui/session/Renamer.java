package org.tervo.ui.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.LocationKind;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.ltk.core.refactoring.Change;
import org.eclipse.ltk.core.refactoring.CompositeChange;
import org.eclipse.ltk.core.refactoring.PerformChangeOperation;
import org.eclipse.ltk.core.refactoring.RefactoringCore;
import org.tervo.base.SourceText;
import org.tervo.diagram.scene.Spot;
import org.tervo.language.LoadedModel;
import org.tervo.language.ModelLoader;
import org.tervo.language.edit.ElementId;
import org.tervo.language.edit.Gesture;
import org.tervo.language.edit.Refusal;
import org.tervo.language.edit.Renaming;
import org.tervo.language.edit.TextEdit;
import org.tervo.solver.assist.CheckedEdit;
import org.tervo.workspace.Projects;
import org.tervo.workspace.Services;

/** Renames an element in its model, and in every model of the workspace that imports that one. */
public final class Renamer {
    private final ModelSession session;

    public Renamer(ModelSession session) {
        this.session = session;
    }

    public void rename(ElementId element, String typed, Runnable done, Consumer<Refusal> refused) {
        String name = typed.strip();
        Runnable finished = () -> {
            session.select(List.of(new ElementId(element.space(), name)));
            done.run();
        };
        String text = session.document().get();
        session.worker().<Runnable>each(() -> prepare(element, name, text, finished, refused), Runnable::run);
    }

    /** Runs off the UI thread, and returns what is left to do on it. */
    private Runnable prepare(
            ElementId element, String name, String text, Runnable finished, Consumer<Refusal> refused) {
        Gesture gesture = Renaming.of(element, name);
        try {
            CheckedEdit own = CheckedEdit.of(
                    gesture,
                    ModelSession.requireSound(Checked.of(new SourceText(session.file(), text))),
                    Services.installation());
            List<Change> others = changesOfImporters(element, name);
            return () -> {
                carryPlace(element, name);
                if (others.isEmpty() || !session.document().get().equals(text)) {
                    session.edit(gesture, finished, refused);
                } else {
                    applyTogether(own, others, finished, refused);
                }
            };
        } catch (Refusal refusal) {
            return () -> refused.accept(refusal);
        }
    }

    /** The old name keeps its place too, for an undo. */
    private void carryPlace(ElementId element, String name) {
        DiagramState diagram = session.diagram();
        Spot spot = diagram.picture().spots().get(element.name());
        if (spot != null && element.space() == ElementId.Space.SYMBOL) {
            DiagramState.Arrangement next = diagram.arrangement().placing(Map.of(name, spot));
            if (spot.pinned()) {
                diagram.keep(next);
            } else {
                diagram.preview(next);
            }
        }
    }

    private List<Change> changesOfImporters(ElementId element, String name) {
        List<Change> changes = new ArrayList<>();
        try {
            for (IFile file : Projects.modelsIn(Projects.root())) {
                Path path = Projects.pathOf(file);
                ITextFileBuffer open = FileBuffers.getTextFileBufferManager()
                        .getTextFileBuffer(file.getFullPath(), LocationKind.IFILE);
                ModelLoader loader = Services.installation().loader();
                LoadedModel other = open == null
                        ? loader.load(path)
                        : loader.load(new SourceText(path, open.getDocument().get()));
                if (!path.equals(session.file()) && other.inputs().files().contains(session.file())) {
                    List<TextEdit> edits = Renaming.following(element, name).edits(other);
                    if (!edits.isEmpty()) {
                        changes.add(SavedChange.of(file, edits));
                    }
                }
            }
        } catch (CoreException fault) {
            throw new Refusal("Cannot look through the other models: " + fault.getMessage());
        }
        return changes;
    }

    /** All are saved, since the importers read this model from disk. */
    private void applyTogether(CheckedEdit own, List<Change> others, Runnable done, Consumer<Refusal> refused) {
        Optional<IFile> file = Projects.fileAt(session.file());
        if (file.isEmpty()) {
            refused.accept(new Refusal(
                    "Other models import this one. Open its folder as a project to rename in all of them."));
            return;
        }
        CompositeChange all = new CompositeChange(
                "Rename",
                Stream.concat(Stream.of(SavedChange.of(file.get(), own.edits())), others.stream())
                        .toArray(Change[]::new));
        try {
            all.initializeValidationData(new NullProgressMonitor());
            PerformChangeOperation operation = new PerformChangeOperation(all);
            operation.setUndoManager(RefactoringCore.getUndoManager(), "Rename");
            ResourcesPlugin.getWorkspace().run(operation, null);
            session.worker().each(() -> done, Runnable::run);
        } catch (CoreException fault) {
            refused.accept(new Refusal("Cannot rename in all models: " + fault.getMessage()));
        }
    }
}
