/**
 * The parts that several commands share. {@link SweepInput} reads a site and its sweeps, {@link MethodOptions} and
 * {@link PoseOptions} make the locator, and {@link OutputOption} says where the result goes. Each is a picocli mixin or
 * group, so a flag means the same in every command that has it. {@link Progress} shows how far a long job has got.
 * Nothing here knows of any command.
 */
@NullMarked
package org.rfind.cli.options;

import org.jspecify.annotations.NullMarked;
