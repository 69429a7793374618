package org.tervo.ui.text;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.GroupMarker;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.AnnotationModel;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.texteditor.ITextEditorActionConstants;
import org.tervo.language.Places;
import org.tervo.language.edit.ElementId;
import org.tervo.language.edit.Occurrences;
import org.tervo.model.core.CorePackage;
import org.tervo.model.core.Declaration;
import org.tervo.ui.editor.ModelCommand;
import org.tervo.ui.session.ModelSession;
import org.tervo.ui.widgets.Themes;

/** The model's text, with its errors marked as they are typed and its results beside its lines. */
public final class TextPage extends PlainEditor {
    private static final String ERROR = "org.eclipse.ui.workbench.texteditor.error";
    private static final String WARNING = "org.eclipse.ui.workbench.texteditor.warning";

    private final Consumer<Boolean> closeEditor;
    private final Set<org.eclipse.jface.text.source.Annotation> marks = new HashSet<>();
    private Optional<ModelSession> session = Optional.empty();

    /** Takes the way to close the editor that holds this page, with or without saving. */
    public TextPage(Consumer<Boolean> closeEditor) {
        this.closeEditor = closeEditor;
        setDocumentProvider(new WithoutMarkers());
        setSourceViewerConfiguration(new TextSupport(getPreferenceStore(), () -> session));
    }

    public void connect(ModelSession opened) {
        session = Optional.of(opened);
        StyledText widget = viewer().getTextWidget();
        widget.setLeftMargin(8);
        new ValuesBesideLines(widget, opened);
        opened.listen(widget, this::markProblems, ModelSession.Change.CHECKED);
        opened.listen(widget, this::revealSelection, ModelSession.Change.SELECTION);
        Themes.onChange(widget, viewer()::invalidateTextPresentation);
    }

    public ISourceViewer viewer() {
        return getSourceViewer();
    }

    public int caret() {
        return viewer().getSelectedRange().x;
    }

    /** Moves to the selected element, unless the user is typing here or the cursor is already in it. */
    public void revealSelection() {
        session.filter(opened -> !opened.selection().equals(atCaret(opened))).ifPresent(this::revealFirstSelected);
    }

    private void revealFirstSelected(ModelSession opened) {
        Optional<ElementId> first = opened.selection().stream().findFirst();
        opened.current()
                .flatMap(checked -> first.flatMap(element -> element.find(checked.model())))
                .filter(declaration -> declaration.eContainingFeature() == CorePackage.Literals.MODEL__STATEMENTS)
                .map(Places::ofName)
                .filter(place -> place.file().equals(opened.file())
                        && viewer().getTextWidget().isVisible())
                .ifPresent(place -> selectAndReveal(place.offset(), place.length()));
    }

    @Override
    public void close(boolean save) {
        Display.getDefault().asyncExec(() -> closeEditor.accept(save));
    }

    @Override
    protected void handleCursorPositionChanged() {
        super.handleCursorPositionChanged();
        session.filter(opened -> viewer().getTextWidget().isFocusControl()
                        && !atCaret(opened).isEmpty())
                .ifPresent(opened -> opened.select(atCaret(opened)));
    }

    /** The menu is Tervo's own, so nothing of the platform is added to it. */
    @Override
    protected boolean isEditorInputIncludedInContextMenu() {
        return false;
    }

    @Override
    @NonNullByDefault({})
    protected void editorContextMenuAboutToShow(IMenuManager menu) {
        Stream.of(ModelCommand.DEFINITION, ModelCommand.USES, ModelCommand.RENAME)
                .forEach(command -> menu.add(command.menuItem(getSite())));
        addAction(menu, ITextEditorActionConstants.QUICK_ASSIST);
        menu.add(new Separator());
        Stream.of(ActionFactory.UNDO, ActionFactory.CUT, ActionFactory.COPY, ActionFactory.PASTE)
                .forEach(action -> addAction(menu, action.getId()));
        menu.add(new GroupMarker(IWorkbenchActionConstants.MB_ADDITIONS));
    }

    @Override
    @NonNullByDefault({})
    protected void rulerContextMenuAboutToShow(IMenuManager menu) {
        addAction(menu, ITextEditorActionConstants.LINENUMBERS_TOGGLE);
    }

    private List<ElementId> atCaret(ModelSession opened) {
        return opened
                .current()
                .flatMap(checked -> Occurrences.statementAt(checked.model(), caret()))
                .filter(Declaration.class::isInstance)
                .map(statement -> ElementId.of((Declaration) statement))
                .stream()
                .toList();
    }

    private void markProblems() {
        Map<org.eclipse.jface.text.source.Annotation, Position> next = new HashMap<>();
        session.flatMap(ModelSession::latest).ifPresent(checked -> checked.diagnostics().stream()
                .filter(diagnostic ->
                        diagnostic.place().file().equals(checked.model().file()))
                .forEach(diagnostic -> next.put(
                        new org.eclipse.jface.text.source.Annotation(
                                diagnostic.isError() ? ERROR : WARNING, false, diagnostic.message()),
                        new Position(
                                diagnostic.place().offset(), diagnostic.place().length()))));
        if (viewer().getAnnotationModel() instanceof IAnnotationModelExtension model) {
            model.replaceAnnotations(marks.toArray(org.eclipse.jface.text.source.Annotation[]::new), next);
        }
        marks.clear();
        marks.addAll(next.keySet());
    }

    /** The builder's markers are about the saved text, and would double the live marks. */
    @NonNullByDefault({})
    private static final class WithoutMarkers extends SafeDocuments {
        @Override
        protected FileInfo createFileInfo(Object element) throws CoreException {
            FileInfo info = super.createFileInfo(element);
            if (info != null) {
                info.fModel = new AnnotationModel();
            }
            return info;
        }
    }
}
