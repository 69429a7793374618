/** The workbench: its application, window, menus and perspective. */
@NonNullByDefault
package org.tervo.ui;

import org.eclipse.jdt.annotation.NonNullByDefault;
