package org.tervo.ui.views;

import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.part.IPage;
import org.eclipse.ui.part.MessagePage;
import org.eclipse.ui.part.PageBook;
import org.eclipse.ui.part.PageBookView;
import org.tervo.ui.editor.EditActions;
import org.tervo.ui.editor.ModelEditor;

/** A view with a page for the model in front, whichever view has the focus. */
abstract class ModelView extends PageBookView {
    private final String withoutModel;
    private final Function<ModelEditor, org.eclipse.ui.part.Page> pages;

    ModelView(String withoutModel, Function<ModelEditor, org.eclipse.ui.part.Page> pages) {
        this.withoutModel = withoutModel;
        this.pages = pages;
    }

    @Override
    @NonNullByDefault({})
    protected IPage createDefaultPage(PageBook book) {
        MessagePage page = new MessagePage();
        initPage(page);
        page.createControl(book);
        page.setMessage(withoutModel);
        return page;
    }

    @Override
    @NonNullByDefault({})
    protected PageRec doCreatePage(IWorkbenchPart part) {
        if (!(part instanceof ModelEditor editor)) {
            return null;
        }
        org.eclipse.ui.part.Page page = pages.apply(editor);
        initPage(page);
        page.createControl(getPageBook());
        EditActions.lendHistory(page.getSite().getActionBars(), Optional.of(editor));
        return new PageRec(part, page);
    }

    @Override
    @NonNullByDefault({})
    protected void doDestroyPage(IWorkbenchPart part, PageRec record) {
        record.page.dispose();
        record.dispose();
    }

    @Override
    protected @Nullable IWorkbenchPart getBootstrapPart() {
        return getSite().getPage() == null ? null : getSite().getPage().getActiveEditor();
    }

    @Override
    protected boolean isImportant(@Nullable IWorkbenchPart part) {
        return part instanceof IEditorPart;
    }

    @Override
    public void partBroughtToTop(@Nullable IWorkbenchPart part) {
        partActivated(part);
    }
}
