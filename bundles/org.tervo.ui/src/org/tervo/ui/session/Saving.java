package org.tervo.ui.session;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.IDocumentExtension4;
import org.tervo.base.AtomicFiles;
import org.tervo.base.Encoding;
import org.tervo.base.TextFiles;
import org.tervo.workspace.Projects;

/**
 * Saves an editor's text in one step. Eclipse would first empty the file, and a full disk or a kill would leave it so.
 */
public final class Saving {
    private Saving() {}

    /** Takes whether to overwrite what another program has written meanwhile. */
    public static void save(ITextFileBuffer buffer, boolean overwrite) throws CoreException {
        Path path = Path.of(buffer.getFileStore().toURI());
        if (!Files.exists(path) || !overwrite && !buffer.isSynchronized()) {
            // Eclipse then has nothing to destroy, or refuses in the way that its dialogs expect.
            buffer.commit(null, overwrite);
            return;
        }
        try {
            if (!Files.isWritable(path)) {
                throw new IOException("it is read-only");
            }
            byte[] old = Files.readAllBytes(path);
            Encoding encoding = Encoding.of(old);
            if (buffer.isSynchronized()) {
                requireReadAs(encoding.charset(), buffer, old);
            }
            byte[] bytes = encoding.bytesOf(buffer.getDocument().get());
            AtomicFiles.write(path, out -> out.write(bytes));
        } catch (IOException fault) {
            throw new CoreException(org.eclipse.core.runtime.Status.error("Cannot write "
                    + path.getFileName()
                    + ": "
                    + TextFiles.reason(fault)
                    + ". The file is unchanged."));
        }
        Projects.root().getWorkspace().run(monitor -> markSaved(buffer), null, IWorkspace.AVOID_UPDATE, null);
    }

    /** A host decodes a table by its own settings, and what it has garbled must not be saved. */
    private static void requireReadAs(Charset charset, ITextFileBuffer buffer, byte[] old) throws IOException {
        String shownAs = buffer.getEncoding();
        if (shownAs != null
                && !shownAs.equals("UTF-16")
                && !new String(old, shownAs).equals(new String(old, charset))) {
            throw new IOException(
                    "it is in " + charset + ", but was opened as " + shownAs + ", which garbles its letters");
        }
    }

    /** Reverting to an equal text leaves the caret and the undo history alone. */
    private static void markSaved(ITextFileBuffer buffer) throws CoreException {
        if (Projects.root().findMember(buffer.getLocation()) instanceof IFile file) {
            file.refreshLocal(IResource.DEPTH_ZERO, null);
            // By this stamp the buffer knows that an undo has come back to the saved text.
            file.revertModificationStamp(((IDocumentExtension4) buffer.getDocument()).getModificationStamp());
        }
        buffer.revert(null);
    }
}
