/** The editor of a model: four pages over one document. */
@NonNullByDefault
package org.tervo.ui.editor;

import org.eclipse.jdt.annotation.NonNullByDefault;
