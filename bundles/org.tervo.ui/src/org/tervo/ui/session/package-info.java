/** The state of one open model, which all its pages and views share. It changes on the UI thread only. */
@NonNullByDefault
package org.tervo.ui.session;

import org.eclipse.jdt.annotation.NonNullByDefault;
