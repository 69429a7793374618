package org.tervo.ui.text;

import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.editors.text.TextFileDocumentProvider;
import org.tervo.ui.session.Saving;

/** Documents that are {@link Saving saved} in one step. */
@NonNullByDefault({})
class SafeDocuments extends TextFileDocumentProvider {
    @Override
    protected void commitFileBuffer(IProgressMonitor monitor, FileInfo info, boolean overwrite) throws CoreException {
        Saving.save(info.fTextFileBuffer, overwrite);
    }

    /** Saving refreshes the file, for which Eclipse wants more than the file's own rule. */
    @Override
    protected ISchedulingRule computeSchedulingRule(IResource file) {
        return file.getProject();
    }
}
