package org.tervo.ui.widgets;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.e4.ui.css.swt.theme.IThemeEngine;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.PlatformUI;
import org.tervo.report.picture.Theme;

/** The light and the dark theme, for the workbench and for what Tervo paints itself. */
@SuppressWarnings("restriction") // The platform has no other way to read or set its theme.
public final class Themes {
    private static final String LIGHT = "org.eclipse.e4.ui.css.theme.e4_default";
    private static final String DARK = "org.eclipse.e4.ui.css.theme.e4_dark";
    private static final List<Runnable> LISTENERS = new ArrayList<>();

    private Themes() {}

    public static Theme current() {
        IThemeEngine engine = PlatformUI.getWorkbench().getService(IThemeEngine.class);
        return engine != null
                        && engine.getActiveTheme() != null
                        && engine.getActiveTheme().getId().contains("dark")
                ? Theme.DARK
                : Theme.LIGHT;
    }

    public static void choose(boolean dark) {
        IThemeEngine engine = PlatformUI.getWorkbench().getService(IThemeEngine.class);
        if (engine != null) {
            engine.setTheme(dark ? DARK : LIGHT, true);
            List.copyOf(LISTENERS).forEach(Runnable::run);
        }
    }

    /** Calls back after each change of theme, for as long as the widget lives. */
    public static void onChange(Widget owner, Runnable listener) {
        LISTENERS.add(listener);
        owner.addListener(SWT.Dispose, event -> LISTENERS.remove(listener));
    }

    public static Color swt(java.awt.Color colour) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue());
    }
}
