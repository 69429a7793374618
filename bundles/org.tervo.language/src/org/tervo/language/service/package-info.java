/** Finds services for code that no component runtime makes. */
@NonNullByDefault
package org.tervo.language.service;

import org.eclipse.jdt.annotation.NonNullByDefault;
