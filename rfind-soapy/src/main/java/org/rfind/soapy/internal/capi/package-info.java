/**
 * The binding to SoapySDR's C API. Every native call is made here, and nothing here is API.
 *
 * <p>{@code Soapy} declares the C functions. {@code SoapyDevice} and {@code SampleStream} own the handles, read each
 * setting back, and turn failures into exceptions.
 */
@NullMarked
package org.rfind.soapy.internal.capi;

import org.jspecify.annotations.NullMarked;
