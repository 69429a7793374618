/** Records what a release exports, and finds what a later build has taken from it. */
package org.tervo.release;
