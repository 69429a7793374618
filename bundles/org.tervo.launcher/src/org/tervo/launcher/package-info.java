/**
 * What both start scripts run. It is written for Java 8, so that it can tell the user of an old Java what is wrong. It
 * uses no lambda, since the first of those delays the start.
 */
@NonNullByDefault
package org.tervo.launcher;

import org.eclipse.jdt.annotation.NonNullByDefault;
