/**
 * Tables as people and readers save them, and what their cells mean. {@link Table} finds the header and hands out the
 * rows, whether they are delimited text or a reader's JSON events. {@link ReadColumns} turns a row into a read, with a
 * class for each column whose unit must be worked out, and {@link Grouping} gathers the reads into sweeps.
 * {@link CsvOutput} writes rows. None of this is API.
 */
@NullMarked
package org.rfind.io.internal;

import org.jspecify.annotations.NullMarked;
