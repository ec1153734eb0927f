/**
 * From a rig's description to devices that are ready to stream. Nothing here is API.
 *
 * <p>{@code RigSettings} is the description, and {@code RigFile} its JSON form. {@code RigLayout} checks it, gives each
 * device its {@code DeviceRoles}, and works out the capabilities. {@code DeviceGroup} then opens the devices, sets them
 * up, and gives them one time.
 */
@NullMarked
package org.rfind.uhd.internal.rig;

import org.jspecify.annotations.NullMarked;
