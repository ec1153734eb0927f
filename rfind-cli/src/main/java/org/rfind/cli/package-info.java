/**
 * The rfind command line, a thin layer over the library. {@link Main} lists the commands, and turns what they throw into
 * a message and an exit status. Each command is one class named after it, which reads its arguments, calls the library
 * and prints only results on standard output. The options that open a radio are here too; those for files are in
 * {@code org.rfind.cli.options}.
 */
@NullMarked
package org.rfind.cli;

import org.jspecify.annotations.NullMarked;
