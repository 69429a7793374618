/** Shows resources and places in the workbench, knowing its editors and views only by their ids. */
@NonNullByDefault
package org.tervo.ui.parts;

import org.eclipse.jdt.annotation.NonNullByDefault;
