package org.tervo.report.moved;

/** A built-in result view whose tables stand behind a deprecated class of release 0.1. */
public interface MovedTables {
    /** A public record of one result, with the methods of the deprecated class under their names. */
    Class<?> tables();
}
