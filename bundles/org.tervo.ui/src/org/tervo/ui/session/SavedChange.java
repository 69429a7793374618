package org.tervo.ui.session;

import java.util.List;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.filebuffers.LocationKind;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ltk.core.refactoring.Change;
import org.eclipse.ltk.core.refactoring.RefactoringStatus;
import org.eclipse.ltk.core.refactoring.TextFileChange;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.tervo.language.edit.TextEdit;

/** A change of one file's text that ends in a {@link Saving safe save}, as does its undo. */
@NonNullByDefault({})
final class SavedChange extends Change {
    private final IFile file;
    private final Change unsaved;

    private SavedChange(IFile file, Change unsaved) {
        this.file = file;
        this.unsaved = unsaved;
    }

    static Change of(IFile file, List<TextEdit> edits) {
        TextFileChange change = new TextFileChange(file.getName(), file);
        change.setSaveMode(TextFileChange.LEAVE_DIRTY);
        change.setEdit(new MultiTextEdit());
        edits.forEach(edit -> change.addEdit(new ReplaceEdit(edit.offset(), edit.length(), edit.text())));
        return new SavedChange(file, change);
    }

    @Override
    public Change perform(IProgressMonitor monitor) throws CoreException {
        ITextFileBufferManager buffers = FileBuffers.getTextFileBufferManager();
        buffers.connect(file.getFullPath(), LocationKind.IFILE, null);
        try {
            Change undo = unsaved.perform(monitor);
            Saving.save(buffers.getTextFileBuffer(file.getFullPath(), LocationKind.IFILE), false);
            return new SavedChange(file, undo);
        } finally {
            buffers.disconnect(file.getFullPath(), LocationKind.IFILE, null);
        }
    }

    @Override
    public String getName() {
        return unsaved.getName();
    }

    @Override
    public void initializeValidationData(IProgressMonitor monitor) {
        unsaved.initializeValidationData(monitor);
    }

    @Override
    public RefactoringStatus isValid(IProgressMonitor monitor) throws CoreException {
        return unsaved.isValid(monitor);
    }

    @Override
    public Object getModifiedElement() {
        return file;
    }

    @Override
    public Object[] getAffectedObjects() {
        return unsaved.getAffectedObjects();
    }

    @Override
    public void dispose() {
        unsaved.dispose();
    }
}
