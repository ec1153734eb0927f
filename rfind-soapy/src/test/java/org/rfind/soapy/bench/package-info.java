/**
 * A radio for the tests, behind the real libSoapySDR. {@link SoapyBench} is the way in.
 *
 * <p>{@code personalities.cpp} is the driver module, with each driver's quirks. It calls {@code Hook}, which works a {@code
 * VirtualRadio}: the clock, the queues and the faults. {@code Air} turns what is transmitted into what is received, through
 * the simulator.
 */
@NullMarked
package org.rfind.soapy.bench;

import org.jspecify.annotations.NullMarked;
